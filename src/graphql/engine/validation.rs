//! Validates a document without running it. async-graphql has no call for that, so this is a second
//! copy of the schema whose execution step does nothing.

use std::sync::{Arc, OnceLock};

use async_graphql::extensions::{Extension, ExtensionContext, ExtensionFactory, NextExecute};
use async_graphql::parser::types::ExecutableDocument;
use async_graphql::{Request, Response, SchemaEnv, ServerError};
use futures_util::FutureExt;

use super::errors;
use crate::domain::error::Error;
use crate::graphql::schema::Executor;

const MAX_REPORTED: usize = 20;

pub struct Validator(pub Box<dyn Executor>);

/// Where the extension leaves the schema's types, which are otherwise private to async-graphql.
type TypesSlot = Arc<OnceLock<SchemaEnv>>;

impl Validator {
    pub fn check(&self, document: &ExecutableDocument) -> Result<(), Vec<ServerError>> {
        // All operations are validated, but one must be named.
        let mut request = Request::new("");
        request.operation_name =
            document.operations.iter().next().and_then(|(name, _)| name.map(ToString::to_string));
        request.set_parsed_query(document.clone());
        let response = self
            .0
            .execute(request)
            .now_or_never()
            .unwrap_or_else(|| errors::response(Error::internal("validation did not finish")));
        if response.is_ok() {
            Ok(())
        } else {
            Err(response.errors.into_iter().take(MAX_REPORTED).map(with_field).collect())
        }
    }

    pub fn types(&self) -> Option<SchemaEnv> {
        let slot = TypesSlot::default();
        self.0.execute(Request::new("{ __typename }").data(slot.clone())).now_or_never()?;
        slot.get().cloned()
    }
}

/// Names the input field of a bad literal, as is done for a bad variable. The validator tells it only
/// in its message: `Invalid value for argument "input.roles.0", …`.
fn with_field(mut error: ServerError) -> ServerError {
    let quoted_after = |words: &str| error.message.split_once(words)?.1.split('"').next();
    let in_path = || {
        quoted_after("Invalid value for argument \"")?.rsplit('.').find(|part| part.parse::<usize>().is_err())
    };
    if let Some(field) =
        quoted_after(", unknown field \"").or_else(|| quoted_after(", field \"")).or_else(in_path)
    {
        error.source = Some(Arc::new(Error::invalid(field, &error.message)));
    }
    error
}

pub struct ValidateOnly;

impl ExtensionFactory for ValidateOnly {
    fn create(&self) -> Arc<dyn Extension> {
        Arc::new(Self)
    }
}

#[async_trait::async_trait]
impl Extension for ValidateOnly {
    async fn execute(&self, ctx: &ExtensionContext<'_>, _: Option<&str>, _: NextExecute<'_>) -> Response {
        if let Some(slot) = ctx.data_opt::<TypesSlot>() {
            slot.get_or_init(|| ctx.schema_env.clone());
        }
        Response::default()
    }
}
