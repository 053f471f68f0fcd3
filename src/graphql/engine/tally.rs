//! What can be counted before a request runs, added up over the operations of a batch.

use async_graphql::parser::types::OperationType;

use super::plan::Plan;
use crate::domain::error::{Error, Result};
use crate::graphql::limits::{MAX_PASSWORDS, MAX_QUERY_BYTES, MAX_SELECTIONS, MAX_WRITES};

#[derive(Default)]
pub struct Tally {
    bytes: usize,
    pub selections: usize,
    writes: usize,
    passwords: usize,
}

impl Tally {
    /// For one more subscription on a socket whose others hold this many selections.
    pub fn fits_beside(&self, selections: usize) -> Result<()> {
        if self.selections + selections > MAX_SELECTIONS {
            return Err(Error::limit(format!(
                "The subscriptions of a socket may have at most {MAX_SELECTIONS} fields together. Complete one first."
            )));
        }
        Ok(())
    }

    pub(super) fn add_text(&mut self, query: &str) -> Result<()> {
        add(
            &mut self.bytes,
            query.len(),
            MAX_QUERY_BYTES,
            "bytes of query text. Move large values into variables",
        )
    }

    pub(super) fn add_selections(&mut self, selections: usize) -> Result<()> {
        add(
            &mut self.selections,
            selections,
            MAX_SELECTIONS,
            "fields, with its fragments written out. Split it up",
        )
    }

    pub(super) fn add_plan(&mut self, plan: &Plan) -> Result<()> {
        let writes = if plan.kind == OperationType::Mutation { plan.flat.fields.len() } else { 0 };
        add(&mut self.writes, writes, MAX_WRITES, "mutations. Split it up")?;
        add(&mut self.passwords, plan.flat.passwords, MAX_PASSWORDS, "passwords. Split it up")
    }
}

/// What is refused stays counted, but stands in the way only of more of its kind.
fn add(count: &mut usize, more: usize, most: usize, what: &str) -> Result<()> {
    *count += more;
    if more > 0 && *count > most {
        Err(Error::limit(format!("A request may have at most {most} {what}.")))
    } else {
        Ok(())
    }
}
