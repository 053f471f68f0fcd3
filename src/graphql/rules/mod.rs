//! The fields' rules. A field states its rule once, with the `@rule` directive, and that same text is
//! what the schema shows and what `Guarded` enforces.

pub mod annotate;
pub mod directive;

use async_graphql::registry::{MetaField, MetaType, Registry};
use foldhash::HashMap;

use self::directive::ENFORCED;
use crate::domain::access::rule::Rule;
use crate::domain::error::{Error, Result};

/// The root fields whose subject comes from an argument. The guard lets in anyone who is signed in,
/// and their operations ask for the right once they know that the subject is someone else.
const DECIDE_THEMSELVES: [&str; 3] = ["user", "revokeSession", "revokeSessions"];

pub struct FieldRule {
    pub rule: Rule,
    pub nullable: bool,
}

/// Every field's rule, by type and field.
pub struct Rules(HashMap<String, HashMap<String, FieldRule>>);

impl Rules {
    /// Refuses a schema in which a field has no rule, or has one that nothing would enforce.
    pub fn read(registry: &Registry) -> Result<Self> {
        let mut rules: HashMap<_, HashMap<_, _>> = HashMap::default();
        for object in registry.types.values().filter(|object| !object.name().starts_with("__")) {
            let MetaType::Object { name, fields, tags, .. } = object else { continue };
            for field in fields.values().filter(|field| !field.name.starts_with("__")) {
                let parsed = parse(name, field, tags.iter().any(|tag| tag == ENFORCED));
                let parsed =
                    parsed.map_err(|error| error.within(format_args!("The field {name}.{}", field.name)))?;
                rules.entry(name.clone()).or_default().insert(field.name.clone(), parsed);
            }
        }
        Ok(Self(rules))
    }

    pub fn of(&self, object: &str, field: &str) -> Result<&FieldRule> {
        self.0
            .get(object)
            .and_then(|fields| fields.get(field))
            .ok_or_else(|| Error::internal(format!("{object}.{field} has no rule")))
    }
}

fn parse(object: &str, field: &MetaField, enforced: bool) -> Result<FieldRule> {
    let missing = || Error::malformed("It has no rule. Add #[graphql(directive = rule::apply(\"…\"))].");
    let declared = Rule::parse(directive::declared(&field.directive_invocations).ok_or_else(missing)?)?;
    if declared.needs_caller() && !enforced {
        return Err(Error::malformed("Its rule needs enforcing. Return the type wrapped in Guarded."));
    }
    let is_root = object == "Query" || object == "Mutation";
    if is_root && matches!(declared, Rule::OwnOrRight(..)) && !DECIDE_THEMSELVES.contains(&&*field.name) {
        return Err(Error::malformed("Only Portero's own fields can use `self or`. Ask the Viewer instead."));
    }
    Ok(FieldRule { rule: declared, nullable: !field.ty.ends_with('!') })
}
