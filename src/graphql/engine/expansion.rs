//! Bounds how large and deep a document is once its fragments are written out. The walk stops at
//! the limit, so it takes no longer for a document that would expand to billions of fields.

use async_graphql::Name;
use async_graphql::parser::types::{ExecutableDocument, Selection, SelectionSet};

use super::limits::{MAX_DEPTH, MAX_DEPTH_WITH_FRAGMENTS, MAX_FRAGMENTS, MAX_SELECTIONS};
use crate::domain::error::{Error, Result};

pub fn check(document: &ExecutableDocument) -> Result<()> {
    if document.fragments.len() > MAX_FRAGMENTS {
        return Err(Error::limit(format!(
            "The query has more than {MAX_FRAGMENTS} fragments. Send only the ones it uses."
        )));
    }
    let mut walk = Walk { document, selections: 0, within: Vec::new() };
    document
        .operations
        .iter()
        .try_for_each(|(_, operation)| walk.set(&operation.node.selection_set.node, 1, 1))
}

struct Walk<'a> {
    document: &'a ExecutableDocument,
    selections: usize,
    /// The fragments that are being written out.
    within: Vec<&'a Name>,
}

impl<'a> Walk<'a> {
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
            match &selection.node {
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
