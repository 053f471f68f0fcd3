//! Turns a validated document and its variables into one flat operation, and adds up its cost.
//!
//! This is the specification's field collection. async-graphql's own runs a repeated field twice
//! and ignores a variable's default in `@include`, so it gets an operation with nothing to collect.

use async_graphql::indexmap::IndexMap;
use async_graphql::parser::types::{
    Directive, DocumentOperations, ExecutableDocument, Field, InlineFragment, OperationDefinition,
    OperationType, Selection, SelectionSet, TypeCondition,
};
use async_graphql::registry::{MetaField, MetaType, Registry};
use async_graphql::{Name, Positioned, Request, Value, Variables};

use super::cost::{self, Weight};
use super::inputs::Inputs;
use super::limits::{MAX_COST, MAX_PASSWORDS};
use super::{Prepared, root_type};
use crate::domain::error::{Error, Result};
use crate::domain::names::quoted;
use crate::domain::paging::{DEFAULT_SIZE, MAX_SIZE};

pub fn plan(
    registry: &Registry,
    document: &ExecutableDocument,
    name: Option<&str>,
    variables: Variables,
) -> Result<Prepared> {
    let operation = choose(document, name)?;
    let OperationDefinition { ty: kind, variable_definitions, selection_set, .. } = &operation.node;
    let mut planner = Planner {
        registry,
        document,
        inputs: Inputs::new(registry, variable_definitions, variables)?,
        passwords: 0,
    };
    let (set, cost) = planner.set(root_type(*kind), &[&selection_set.node], 1)?;

    if cost > MAX_COST {
        return Err(Error::limit(format!(
            "The request costs {cost}, and the limit is {MAX_COST}. Lists multiply: ask for smaller pages, or split it up."
        )));
    }
    if planner.passwords > MAX_PASSWORDS {
        return Err(Error::limit(format!(
            "A request may carry at most {MAX_PASSWORDS} passwords. Split it up."
        )));
    }
    if *kind == OperationType::Subscription && set.items.len() != 1 {
        return Err(Error::malformed("A subscription selects exactly one field."));
    }

    let name = |selection: &Positioned<Selection>| match &selection.node {
        Selection::Field(field) if *kind == OperationType::Mutation => Some(field.node.name.node.to_string()),
        _ => None,
    };
    let writes = set.items.iter().filter_map(name).collect();

    let flat = OperationDefinition {
        ty: *kind,
        variable_definitions: variable_definitions.clone(),
        directives: Vec::new(),
        selection_set: selection_set.position_node(set),
    };
    let mut request = Request::new("").variables(planner.inputs.variables);
    request.set_parsed_query(ExecutableDocument {
        operations: DocumentOperations::Single(operation.position_node(flat)),
        fragments: Default::default(),
    });
    Ok(Prepared { kind: *kind, writes, request })
}

fn choose<'a>(
    document: &'a ExecutableDocument,
    wanted: Option<&str>,
) -> Result<&'a Positioned<OperationDefinition>> {
    let mut operations = document.operations.iter();
    let chosen = match wanted.filter(|wanted| !wanted.is_empty()) {
        Some(wanted) => operations
            .find(|(name, _)| name.is_some_and(|name| name == wanted))
            .ok_or_else(|| format!("There is no operation {}.", quoted(wanted))),
        None => operations
            .next()
            .filter(|_| operations.next().is_none())
            .ok_or_else(|| "The query has several operations. Name one in operationName.".to_owned()),
    };
    chosen.map(|(_, operation)| operation).map_err(|message| Error::invalid("operationName", message))
}

struct Planner<'a> {
    registry: &'a Registry,
    document: &'a ExecutableDocument,
    inputs: Inputs<'a>,
    passwords: usize,
}

#[derive(Default)]
struct Collected<'a> {
    /// By their key in the answer.
    fields: IndexMap<&'a Name, Vec<&'a Positioned<Field>>, foldhash::fast::RandomState>,
    /// Fragments on one member of a union or interface, which only execution can decide on.
    conditional: Vec<(&'a Positioned<TypeCondition>, &'a SelectionSet)>,
}

impl<'a> Planner<'a> {
    /// The sets merged into one, and its cost.
    fn set(
        &mut self,
        type_name: &str,
        sets: &[&'a SelectionSet],
        page_size: u64,
    ) -> Result<(SelectionSet, u64)> {
        let mut collected = Collected::default();
        for set in sets {
            self.collect(type_name, set, &mut collected)?;
        }
        let (mut items, mut total) = (Vec::with_capacity(collected.fields.len()), 0_u64);
        for same_key in collected.fields.values() {
            let (field, cost) = self.field(type_name, same_key, page_size)?;
            items.push(Positioned::new(Selection::Field(field), same_key[0].pos));
            total = total.saturating_add(cost);
        }
        for (condition, set) in collected.conditional {
            let (set, cost) = self.set(&condition.node.on.node, &[set], page_size)?;
            let inline = InlineFragment {
                type_condition: Some(condition.clone()),
                directives: Vec::new(),
                selection_set: condition.position_node(set),
            };
            items.push(condition.position_node(Selection::InlineFragment(condition.position_node(inline))));
            total = total.saturating_add(cost);
        }
        Ok((SelectionSet { items }, total))
    }

    fn collect(&self, type_name: &str, set: &'a SelectionSet, collected: &mut Collected<'a>) -> Result<()> {
        for selection in &set.items {
            if !self.included(selection.node.directives())? {
                continue;
            }
            let (condition, inner) = match &selection.node {
                Selection::Field(field) => {
                    collected.fields.entry(&field.node.response_key().node).or_default().push(field);
                    continue;
                }
                Selection::InlineFragment(inline) => {
                    (inline.node.type_condition.as_ref(), &inline.node.selection_set.node)
                }
                Selection::FragmentSpread(spread) => {
                    let fragment = self
                        .document
                        .fragments
                        .get(&spread.node.fragment_name.node)
                        .ok_or_else(unvalidated)?;
                    (Some(&fragment.node.type_condition), &fragment.node.selection_set.node)
                }
            };
            let is = |name: &str, test: &dyn Fn(&MetaType) -> bool| {
                self.registry.types.get(name).is_some_and(test)
            };
            match condition.filter(|condition| condition.node.on.node != type_name) {
                Some(condition) if is(type_name, &MetaType::is_abstract) => {
                    collected.conditional.push((condition, inner))
                }
                Some(condition)
                    if !is(&condition.node.on.node, &|wanted| wanted.is_possible_type(type_name)) => {}
                _ => self.collect(type_name, inner, collected)?,
            }
        }
        Ok(())
    }

    fn included(&self, directives: &[Positioned<Directive>]) -> Result<bool> {
        for Positioned { node: directive, .. } in directives {
            let wanted = match directive.name.node.as_str() {
                "include" => true,
                "skip" => false,
                _ => continue,
            };
            match directive.get_argument("if").and_then(|condition| self.inputs.scalar(&condition.node)) {
                Some(Value::Boolean(condition)) if condition == wanted => {}
                Some(Value::Boolean(_)) => return Ok(false),
                _ => {
                    return Err(Error::invalid(
                        "if",
                        format!("@{} needs true or false.", directive.name.node),
                    ));
                }
            }
        }
        Ok(true)
    }

    /// Fields that share a key, merged into one, and its cost.
    fn field(
        &mut self,
        type_name: &str,
        same_key: &[&'a Positioned<Field>],
        page_size: u64,
    ) -> Result<(Positioned<Field>, u64)> {
        let first = &same_key[0].node;
        if !same_key[1..].iter().all(|other| same_call(first, &other.node)) {
            let key = &first.response_key().node;
            return Err(Error::malformed(format!(
                "Two fields are called {key} but differ in name or arguments. Give one an alias."
            )));
        }
        let selection_set = first.selection_set.position_node(SelectionSet::default());
        let mut field = Field {
            alias: first.alias.clone(),
            name: first.name.clone(),
            arguments: Vec::new(),
            directives: Vec::new(),
            selection_set,
        };
        let mut cost = cost::own(type_name, &first.name.node);
        if first.name.node != "__typename" {
            let meta: &MetaField = self
                .registry
                .types
                .get(type_name)
                .and_then(|object| object.field_by_name(&first.name.node))
                .ok_or_else(unvalidated)?;
            let mut weight = Weight::default();
            for (name, value) in &first.arguments {
                let input = meta
                    .args
                    .values()
                    .find(|input| input.name == name.node.as_str())
                    .ok_or_else(unvalidated)?;
                let given = self.inputs.argument(&value.node, input, &mut weight)?;
                field.arguments.extend(given.map(|given| (name.clone(), value.position_node(given))));
            }
            cost += weight.cost();
            self.passwords += weight.passwords;
            if !first.selection_set.node.items.is_empty() {
                let sets: Vec<_> = same_key.iter().map(|each| &each.node.selection_set.node).collect();
                let (set, inner) =
                    self.set(meta.ty.trim_matches(['[', ']', '!']), &sets, self.page_size(first))?;
                field.selection_set.node = set;
                cost =
                    cost.saturating_add(inner.saturating_mul(cost::multiplier(type_name, meta, page_size)));
            }
        }
        Ok((same_key[0].position_node(field), cost))
    }

    /// A size that is out of range counts as in range here, so that the resolver can say what is wrong with it.
    fn page_size(&self, field: &Field) -> u64 {
        let asked = ["first", "last"].into_iter().filter_map(|name| {
            match self.inputs.scalar(&field.get_argument(name)?.node)? {
                Value::Number(size) => Some(size.as_u64().unwrap_or(0)),
                _ => None,
            }
        });
        asked.max().unwrap_or(DEFAULT_SIZE as u64).min(MAX_SIZE as u64)
    }
}

fn same_call(one: &Field, other: &Field) -> bool {
    one.name.node == other.name.node
        && one.arguments.len() == other.arguments.len()
        && one
            .arguments
            .iter()
            .all(|(name, value)| other.get_argument(&name.node).is_some_and(|same| same.node == value.node))
}

fn unvalidated() -> Error {
    Error::malformed("The query names a field, an argument or a fragment that does not exist.")
}
