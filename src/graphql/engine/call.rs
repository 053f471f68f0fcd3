//! An operation as a client sends it, and its answer.

use async_graphql::{Response, ServerError, Variables};
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::errors::first_code;

const NOT_SUPPORTED: &str = "PERSISTED_QUERY_NOT_SUPPORTED";

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Call {
    /// A persisted query comes without.
    pub query: Option<String>,
    pub operation_name: Option<String>,
    #[serde(default)]
    pub variables: Variables,
    extensions: Option<std::collections::HashMap<String, IgnoredAny>>,
}

impl Call {
    /// Whether it has a query, or the hash that stands for one.
    pub fn is_whole(&self) -> bool {
        self.query.is_some()
            || self.extensions.as_ref().is_some_and(|each| each.contains_key("persistedQuery"))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Outcome {
    Ran(Response),
    /// Nothing has run, so the answer has no `data`.
    Refused {
        errors: Vec<ServerError>,
    },
}

impl Outcome {
    /// Trying a persisted query is no fault of the client's.
    pub fn is_bad_request(&self) -> bool {
        matches!(self, Self::Refused { errors } if first_code(errors) != Some(NOT_SUPPORTED))
    }
}

/// Apollo Client goes by the message or the code, and urql by the message. Both then send whole queries.
pub(super) fn persisted_query_not_supported() -> Vec<ServerError> {
    let mut error = ServerError::new("PersistedQueryNotSupported", None);
    error.extensions.get_or_insert_default().set("code", NOT_SUPPORTED);
    vec![error]
}
