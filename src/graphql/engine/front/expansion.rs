//! Bounds how large and deep a document is once its fragments are written out. The walk stops at
//! the limit, so it takes no longer for a document that would expand to billions of fields.

use async_graphql::Name;
use async_graphql::parser::types::{ExecutableDocument, Selection, SelectionSet};
use async_graphql_value::Value;

use crate::domain::error::{Error, Result};
use crate::graphql::limits::{
    MAX_ALIAS_LENGTH, MAX_DEPTH, MAX_DEPTH_WITH_FRAGMENTS, MAX_FRAGMENTS, MAX_LITERALS, MAX_SELECTIONS,
};

/// Returns how many selections the document has.
pub fn check(document: &ExecutableDocument) -> Result<usize> {
    if document.fragments.len() > MAX_FRAGMENTS {
        return Err(Error::limit(format!(
            "The query has more than {MAX_FRAGMENTS} fragments. Send only the ones it uses."
        )));
    }
    let mut walk = Walk { document, selections: 0, literals: 0, within: Vec::new() };
    document
        .operations
        .iter()
        .try_for_each(|(_, operation)| walk.set(&operation.node.selection_set.node, 1, 1))?;
    Ok(walk.selections)
}

struct Walk<'a> {
    document: &'a ExecutableDocument,
    selections: usize,
    literals: usize,
    /// The fragments that are being written out.
    within: Vec<&'a Name>,
}

fn size(value: &Value) -> usize {
    match value {
        Value::List(items) => 1 + items.iter().map(size).sum::<usize>(),
        Value::Object(fields) => 1 + fields.values().map(size).sum::<usize>(),
        Value::String(text) => 1 + text.len() / 64,
        _ => 1,
    }
}

impl<'a> Walk<'a> {
    fn count_literals(&mut self, selection: &Selection) -> Result<()> {
        let directives = selection.directives().iter().map(|directive| &directive.node.arguments);
        let own = if let Selection::Field(field) = selection { Some(&field.node.arguments) } else { None };
        self.literals += directives
            .chain(own)
            .map(|arguments| 1 + arguments.iter().map(|(_, value)| size(&value.node)).sum::<usize>())
            .sum::<usize>();
        if self.literals > MAX_LITERALS {
            return Err(Error::limit(format!(
                "With its fragments written out, the query's arguments hold more than {MAX_LITERALS} values. Use variables."
            )));
        }
        Ok(())
    }

    fn set(&mut self, set: &'a SelectionSet, depth: usize, depth_with_fragments: usize) -> Result<()> {
        self.selections += set.items.len();
        if self.selections > MAX_SELECTIONS {
            return Err(Error::limit(format!(
                "With its fragments written out, the query has more than {MAX_SELECTIONS} fields. Split it up."
            )));
        }
        if !set.items.is_empty() && (depth > MAX_DEPTH || depth_with_fragments > MAX_DEPTH_WITH_FRAGMENTS) {
            let message = format!(
                "The query is more than {MAX_DEPTH} fields deep, or {MAX_DEPTH_WITH_FRAGMENTS} counting fragments. Flatten it."
            );
            return Err(Error::limit(message));
        }
        for selection in &set.items {
            self.count_literals(&selection.node)?;
            match &selection.node {
                Selection::Field(field) if field.node.response_key().node.len() > MAX_ALIAS_LENGTH => {
                    return Err(Error::limit(format!(
                        "The query has an alias longer than {MAX_ALIAS_LENGTH} characters. Shorten it."
                    )));
                }
                Selection::Field(field) => {
                    self.set(&field.node.selection_set.node, depth + 1, depth_with_fragments + 1)?
                }
                Selection::InlineFragment(inline) => {
                    self.set(&inline.node.selection_set.node, depth, depth_with_fragments + 1)?
                }
                Selection::FragmentSpread(spread) => {
                    let name = &spread.node.fragment_name.node;
                    // Validation reports an unknown one.
                    let Some(fragment) = self.document.fragments.get(name) else { continue };
                    if self.within.contains(&name) {
                        return Err(Error::malformed(format!("The fragment {name} includes itself.")));
                    }
                    self.within.push(name);
                    self.set(&fragment.node.selection_set.node, depth, depth_with_fragments + 1)?;
                    self.within.pop();
                }
            }
        }
        Ok(())
    }
}
