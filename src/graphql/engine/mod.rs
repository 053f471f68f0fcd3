//! Takes a request from text to answer. Each step is bounded by the one before it:
//!
//! 1. `scan` checks length and nesting, which would overflow the parser's stack.
//! 2. `expansion` bounds what fragments multiply to, which would stall validation.
//! 3. `validation` runs GraphQL's rules. A document that has come this far is cached.
//! 4. `plan` checks the variables, flattens the operation and works out its cost.
//! 5. async-graphql executes the plan, and `errors` gives every error a code.

mod cost;
pub mod errors;
mod expansion;
mod inputs;
pub mod limits;
mod plan;
mod scan;
pub mod validation;

use std::sync::Arc;
use std::time::Duration;

use async_graphql::parser::parse_query;
use async_graphql::parser::types::{ExecutableDocument, OperationType};
use async_graphql::{Request, Response, ServerError, Variables};
use futures_util::StreamExt;
use futures_util::stream::BoxStream;
use quick_cache::Weighter;
use quick_cache::sync::Cache;
use serde::Deserialize;

use super::schema::Api;
use super::state::{Client, CookieChange, State, answer_too_large};
use crate::domain::error::Error;
use crate::service::App;

/// In bytes of query text. A parsed document is some twenty times larger.
const CACHE_BYTES: u64 = 1 << 20;

/// A request as the client sent it.
#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Call {
    pub query: String,
    pub operation_name: Option<String>,
    #[serde(default)]
    pub variables: Variables,
    /// Not used, but it must be a map.
    #[serde(rename = "extensions")]
    pub _extensions: Option<std::collections::HashMap<String, serde::de::IgnoredAny>>,
}

/// A request that has passed every check.
pub struct Prepared {
    pub kind: OperationType,
    /// The names of a mutation's fields, for the log.
    pub writes: Vec<String>,
    request: Request,
}

pub struct Answer {
    pub response: Response,
    pub cookie: Option<CookieChange>,
}

pub struct Engine {
    pub app: Arc<App>,
    pub time_limit: Duration,
    pub(super) api: Api,
    documents: Cache<String, Arc<ExecutableDocument>, ByLength>,
}

#[derive(Clone)]
struct ByLength;

impl<Document> Weighter<String, Document> for ByLength {
    fn weight(&self, query: &String, _: &Document) -> u64 {
        query.len() as u64 + 100
    }
}

impl Engine {
    pub fn new(api: Api, app: Arc<App>, time_limit: Duration) -> Arc<Self> {
        // Few expected items mean few shards, each with room for the longest query.
        Arc::new(Self { app, time_limit, api, documents: Cache::with_weighter(256, CACHE_BYTES, ByLength) })
    }

    /// The errors are request errors: nothing has run.
    pub fn prepare(&self, call: Call, request_id: &str) -> Result<Prepared, Vec<ServerError>> {
        let planned = self.document(call.query).and_then(|document| {
            plan::plan(&self.api.types.registry, &document, call.operation_name.as_deref(), call.variables)
                .map_err(errors::single)
        });
        planned.map_err(|mut refusals| {
            errors::finish(&mut refusals, request_id, &self.app.metrics);
            refusals
        })
    }

    pub async fn execute(self: &Arc<Self>, prepared: Prepared, client: Client) -> Answer {
        let state = State::new(self.clone(), client);
        let request = prepared.request.data(state.clone());
        let response = if prepared.kind == OperationType::Mutation {
            // In a task of its own, so that a client who hangs up does not cut a write short.
            let engine = self.clone();
            let running = self.app.tasks.spawn(async move { engine.api.executor.execute(request).await });
            running.await.map_err(Error::internal)
        } else {
            let running = tokio::time::timeout_at(state.deadline, self.api.executor.execute(request));
            running.await.map_err(|_| {
                Error::limit(format!(
                    "The query took more than {} s. Ask for less at once.",
                    self.time_limit.as_secs()
                ))
            })
        };
        let response = self.finish(response.unwrap_or_else(errors::response), &state);
        Answer { response, cookie: state.cookie.lock().take() }
    }

    pub fn subscribe(self: &Arc<Self>, prepared: Prepared, client: Client) -> BoxStream<'static, Response> {
        let (engine, state) = (self.clone(), State::new(self.clone(), client));
        let events = self.api.executor.stream(prepared.request.data(state.clone()));
        events.map(move |response| engine.finish(response, &state)).boxed()
    }

    fn document(&self, query: String) -> Result<Arc<ExecutableDocument>, Vec<ServerError>> {
        if let Some(document) = self.documents.get(&query) {
            return Ok(document);
        }
        scan::check(&query).map_err(errors::single)?;
        let document = parse_query(&query).map_err(|error| vec![errors::syntax(&error)])?;
        expansion::check(&document).map_err(errors::single)?;
        self.api.validator.check(&document)?;
        let document = Arc::new(document);
        self.documents.insert(query, document.clone());
        Ok(document)
    }

    fn finish(&self, response: Response, state: &State) -> Response {
        let mut response = if state.overspent() { errors::response(answer_too_large()) } else { response };
        errors::finish(&mut response.errors, &state.request_id, &self.app.metrics);
        state.begin_answer();
        response
    }
}

pub(super) fn root_type(kind: OperationType) -> &'static str {
    match kind {
        OperationType::Query => "Query",
        OperationType::Mutation => "Mutation",
        OperationType::Subscription => "Subscription",
    }
}
