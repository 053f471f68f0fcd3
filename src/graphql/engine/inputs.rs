//! Checks variables and arguments against their types.
//!
//! async-graphql checks variables only in the strict mode that cached documents skip, never checks
//! where one is used, and takes an omitted one for an error. Here they follow the specification.

use async_graphql::indexmap::IndexMap;
use async_graphql::parser::types::{BaseType, Type, VariableDefinition};
use async_graphql::registry::{MetaInputValue, MetaType, MetaTypeName, Registry};
use async_graphql::{Name, Positioned, Variables};
use async_graphql_value::{ConstValue, Value};

use super::cost::Weight;
use crate::domain::error::{Error, Result};
use crate::domain::names::{no_nul, quoted, suggestion};

pub struct Inputs<'a> {
    registry: &'a Registry,
    declared: Vec<Declared<'a>>,
    /// Those that were given, and the defaults of the others.
    pub variables: Variables,
}

struct Declared<'a> {
    definition: &'a VariableDefinition,
    weight: Weight,
}

/// The place that a value goes into.
#[derive(Clone, Copy)]
struct Slot<'a> {
    name: &'a str,
    ty: &'a str,
    has_default: bool,
}

impl<'a> From<&'a MetaInputValue> for Slot<'a> {
    fn from(input: &'a MetaInputValue) -> Self {
        Self { name: &input.name, ty: &input.ty, has_default: input.default_value.is_some() }
    }
}

impl<'a> Inputs<'a> {
    pub fn new(
        registry: &'a Registry,
        definitions: &'a [Positioned<VariableDefinition>],
        mut variables: Variables,
    ) -> Result<Self> {
        let mut inputs = Self {
            registry,
            declared: Vec::with_capacity(definitions.len()),
            variables: Variables::default(),
        };
        for Positioned { node: definition, .. } in definitions {
            let name = &definition.name.node;
            if let Some(default) = definition.default_value.as_ref().filter(|_| !variables.contains_key(name))
            {
                variables.insert(name.clone(), default.node.clone());
            }
            let mut weight = Weight::default();
            let slot = Slot { name, ty: &definition.var_type.node.to_string(), has_default: false };
            inputs.check(variables.get(name).unwrap_or(&ConstValue::Null), slot, &mut weight)?;
            inputs.declared.push(Declared { definition, weight });
        }
        variables.retain(|name, _| definitions.iter().any(|definition| definition.node.name.node == *name));
        Ok(Self { variables, ..inputs })
    }

    /// Checks an argument, and returns it without the variables that were omitted.
    pub fn argument(
        &self,
        value: &Value,
        input: &MetaInputValue,
        weight: &mut Weight,
    ) -> Result<Option<Value>> {
        self.check_named(value, input, weight)?;
        Ok(self.without_omitted(value))
    }

    /// The value of a scalar argument.
    pub fn scalar(&self, value: &Value) -> Option<ConstValue> {
        value.clone().into_const_with(|name| self.variables.get(&name).cloned().ok_or(())).ok()
    }

    fn without_omitted(&self, value: &Value) -> Option<Value> {
        Some(match value {
            Value::Variable(name) if !self.variables.contains_key(name) => return None,
            Value::List(items) => {
                Value::List(items.iter().map(|item| self.without_omitted(item).unwrap_or_default()).collect())
            }
            Value::Object(fields) => Value::Object(
                fields
                    .iter()
                    .filter_map(|(name, value)| Some((name.clone(), self.without_omitted(value)?)))
                    .collect(),
            ),
            other => other.clone(),
        })
    }

    fn check_named(&self, value: &impl Input, input: &MetaInputValue, weight: &mut Weight) -> Result<()> {
        let bytes_before = weight.bytes;
        self.check(value, input.into(), weight)?;
        let is_password = input.name == "password" || input.name.ends_with("Password");
        weight.passwords += usize::from(is_password && weight.bytes > bytes_before);
        Ok(())
    }

    fn check<V: Input>(&self, value: &V, slot: Slot<'_>, weight: &mut Weight) -> Result<()> {
        weight.values += 1;
        // The value itself stays out of the message, since it may be a secret.
        let wrong =
            || Error::invalid(slot.name, format!("{} needs a value of the type {}.", slot.name, slot.ty));
        let type_name = match (value.shape(), MetaTypeName::create(slot.ty.trim_end_matches('!'))) {
            (Shape::Variable(name), _) => return self.check_use(name, slot, weight),
            (Shape::Null, _) => return if slot.ty.ends_with('!') { Err(wrong()) } else { Ok(()) },
            (Shape::List(items), MetaTypeName::List(ty)) => {
                return items
                    .iter()
                    .try_for_each(|item| self.check(item, Slot { ty, has_default: false, ..slot }, weight));
            }
            (_, MetaTypeName::List(ty)) => return self.check(value, Slot { ty, ..slot }, weight),
            (_, MetaTypeName::Named(name) | MetaTypeName::NonNull(name)) => name,
        };
        match (value.shape(), self.registry.types.get(type_name)) {
            (Shape::Object(fields), Some(MetaType::InputObject { input_fields, .. })) => {
                self.check_object(fields, input_fields, weight)
            }
            (_, Some(leaf_type)) => value
                .with_const(|value| is_leaf_of(value, leaf_type, slot.name, weight))?
                .then_some(())
                .ok_or_else(wrong),
            _ => Err(wrong()),
        }
    }

    fn check_object<V: Input>(
        &self,
        fields: &IndexMap<Name, V>,
        inputs: &IndexMap<String, MetaInputValue>,
        weight: &mut Weight,
    ) -> Result<()> {
        // Input objects are small, and comparing names is faster than hashing them.
        for (name, value) in fields {
            let Some(input) = inputs.values().find(|input| input.name == name.as_str()) else {
                let hint = suggestion(name, inputs.keys().map(String::as_str));
                let field: String = name.chars().take(60).collect();
                return Err(Error::invalid(
                    &field,
                    format!("There is no input field {}.{hint}", quoted(name)),
                ));
            };
            self.check_named(value, input, weight)?;
        }
        let required = |input: &&MetaInputValue| input.ty.ends_with('!') && input.default_value.is_none();
        match inputs
            .values()
            .filter(required)
            .find(|input| !fields.keys().any(|name| input.name == name.as_str()))
        {
            Some(missing) => {
                Err(Error::invalid(&missing.name, format!("The input field {} is required.", missing.name)))
            }
            None => Ok(()),
        }
    }

    fn check_use(&self, name: &Name, slot: Slot<'_>, weight: &mut Weight) -> Result<()> {
        let declared = self.declared.iter().find(|declared| declared.definition.name.node == *name);
        let declared =
            declared.ok_or_else(|| Error::malformed(format!("The variable ${name} is not declared.")))?;
        let ty = &declared.definition.var_type.node;
        // A default, on either side, lets a nullable variable into a place that takes no null.
        let excused = (slot.has_default || declared.definition.default_value.is_some())
            && self.variables.get(name) != Some(&ConstValue::Null);
        if !fits(ty, if excused { slot.ty.trim_end_matches('!') } else { slot.ty }) {
            return Err(Error::invalid(
                slot.name,
                format!("{} needs a value of the type {}, and ${name} is {ty}.", slot.name, slot.ty),
            ));
        }
        weight.add(declared.weight);
        Ok(())
    }
}

fn fits(variable: &Type, place: &str) -> bool {
    if variable.nullable && place.ends_with('!') {
        return false;
    }
    match (&variable.base, MetaTypeName::create(place.trim_end_matches('!'))) {
        (BaseType::Named(name), MetaTypeName::Named(place)) => name == place,
        (BaseType::List(item), MetaTypeName::List(place)) => fits(item, place),
        _ => false,
    }
}

fn is_leaf_of(value: &ConstValue, leaf_type: &MetaType, field: &str, weight: &mut Weight) -> Result<bool> {
    if let ConstValue::String(text) = value {
        no_nul(field, text)?;
        weight.bytes += text.len() as u64 + 1;
    }
    Ok(match (value, leaf_type) {
        (ConstValue::Enum(name), MetaType::Enum { enum_values, .. }) => {
            enum_values.keys().any(|known| known == name.as_str())
        }
        (ConstValue::String(name), MetaType::Enum { enum_values, .. }) => {
            enum_values.keys().any(|known| known == name)
        }
        (ConstValue::Number(number), MetaType::Scalar { name, .. }) if name == "Int" => {
            number.as_i64().is_some_and(|number| i32::try_from(number).is_ok())
        }
        (_, MetaType::Scalar { is_valid, .. }) => is_valid.as_ref().is_none_or(|is_valid| is_valid(value)),
        _ => false,
    })
}

/// A literal, which may hold variables, or a variable's value, which cannot.
trait Input: Sized {
    fn shape(&self) -> Shape<'_, Self>;
    fn with_const(&self, check: impl FnOnce(&ConstValue) -> Result<bool>) -> Result<bool>;
}

enum Shape<'a, V> {
    Variable(&'a Name),
    Null,
    List(&'a [V]),
    Object(&'a IndexMap<Name, V>),
    Leaf,
}

impl Input for ConstValue {
    fn shape(&self) -> Shape<'_, Self> {
        match self {
            Self::Null => Shape::Null,
            Self::List(items) => Shape::List(items),
            Self::Object(fields) => Shape::Object(fields),
            _ => Shape::Leaf,
        }
    }

    fn with_const(&self, check: impl FnOnce(&ConstValue) -> Result<bool>) -> Result<bool> {
        check(self)
    }
}

impl Input for Value {
    fn shape(&self) -> Shape<'_, Self> {
        match self {
            Self::Variable(name) => Shape::Variable(name),
            Self::Null => Shape::Null,
            Self::List(items) => Shape::List(items),
            Self::Object(fields) => Shape::Object(fields),
            _ => Shape::Leaf,
        }
    }

    fn with_const(&self, check: impl FnOnce(&ConstValue) -> Result<bool>) -> Result<bool> {
        self.clone().into_const().map_or(Ok(false), |value| check(&value))
    }
}
