//! Gives every error its `extensions.code`, and keeps internal detail from the client.

use async_graphql::{Response, ServerError, Value, parser};

use crate::domain::error::{Code, Error};
use crate::metrics::Metrics;

fn server_error(error: Error) -> ServerError {
    let mut wrapped = ServerError::new(&error.message, None);
    wrapped.source = Some(std::sync::Arc::new(error));
    wrapped
}

pub fn single(error: Error) -> Vec<ServerError> {
    vec![server_error(error)]
}

/// One error, ready to be sent.
pub fn refusal(error: Error, request_id: &str, metrics: &Metrics) -> Vec<ServerError> {
    let mut errors = single(error);
    finish(&mut errors, request_id, metrics);
    errors
}

pub fn response(error: Error) -> Response {
    Response::from_errors(single(error))
}

/// The parser's message without the line of the query that it quotes, which may hold a password.
pub fn syntax(error: &parser::Error) -> ServerError {
    let message = error.to_string();
    let last_line = message.lines().last().unwrap_or_default().trim_start_matches([' ', '=']);
    ServerError {
        locations: error.positions().collect(),
        ..ServerError::new(format!("The query is not valid GraphQL: {last_line}."), None)
    }
}

/// For the log, which gets no messages: they may quote what a client sent.
pub fn first_code(errors: &[ServerError]) -> Option<&str> {
    match errors.first()?.extensions.as_ref()?.get("code")? {
        Value::String(code) => Some(code),
        _ => None,
    }
}

pub fn finish(errors: &mut [ServerError], request_id: &str, metrics: &Metrics) {
    for (index, error) in errors.iter_mut().enumerate() {
        let ours = error.source::<Error>().cloned();
        let cause = match (ours, &error.source) {
            (Some(cause), _) => cause,
            // An app's resolver chose its own code.
            _ if error.extensions.as_ref().is_some_and(|extensions| extensions.get("code").is_some()) => {
                continue;
            }
            // Some other error came through `?`, and was not written for clients.
            (None, Some(_)) => Error::internal(&error.message),
            (None, None) => Error::malformed(&error.message),
        };
        if index == 0 {
            metrics.error(cause.code());
        }
        let extensions = error.extensions.get_or_insert_default();
        extensions.set("code", cause.code());
        if let Some(field) = cause.field {
            extensions.set("field", field);
        }
        if let Some(seconds) = cause.retry_after {
            extensions.set("retryAfter", seconds);
        }
        if cause.code == Code::Internal {
            tracing::error!(request_id, cause = cause.message, "internal error");
            extensions.set("requestId", request_id);
            error.message = format!(
                "Something went wrong on the server. Its log has the cause under the request id {request_id}."
            );
        }
    }
}
