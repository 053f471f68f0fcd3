//! GraphQL answers as HTTP responses.

use async_graphql::ServerError;
use async_graphql_axum::GraphQLResponse;
use axum::http::{HeaderMap, HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};

use super::Site;
use crate::domain::error::Error;
use crate::graphql::engine::errors;

/// A request that is turned away before GraphQL sees it.
pub struct Refusal(pub StatusCode, pub Error);

impl Refusal {
    pub fn bad_request(message: impl Into<String>) -> Self {
        Self(StatusCode::BAD_REQUEST, Error::malformed(message))
    }
}

/// The two media types of GraphQL over HTTP.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Json,
    GraphQlResponse,
}

impl Format {
    /// The one that the client prefers, or none if it accepts neither.
    pub fn accepted(headers: &HeaderMap) -> Option<Self> {
        let Some(accept) = headers.get(header::ACCEPT) else { return Some(Self::Json) };
        let offer = |range: &str| {
            let mut parts = range.split(';').map(str::trim);
            let format = match parts.next()? {
                name if name.eq_ignore_ascii_case("application/graphql-response+json") => {
                    Self::GraphQlResponse
                }
                name if ["application/json", "application/*", "*/*", ""]
                    .iter()
                    .any(|json| name.eq_ignore_ascii_case(json)) =>
                {
                    Self::Json
                }
                _ => return None,
            };
            let quality: f32 =
                parts.find_map(|parameter| parameter.strip_prefix("q=")?.parse().ok()).unwrap_or(1.0);
            (quality > 0.0).then_some((quality, format))
        };
        let offers = accept.to_str().ok()?.split(',').filter_map(offer);
        offers.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, format)| format)
    }

    /// The answer to a request that ran.
    pub fn executed(self, answer: async_graphql::Response) -> Response {
        self.label(GraphQLResponse::from(answer).into_response())
    }

    /// The answer to a well-formed request that could not run. Older clients expect 200 for it.
    pub fn not_executed(self, errors: &[ServerError]) -> Response {
        self.without_data(if self == Self::Json { StatusCode::OK } else { StatusCode::BAD_REQUEST }, errors)
    }

    pub fn refused(self, Refusal(status, error): Refusal, site: &Site, request_id: &str) -> Response {
        tracing::info!(request_id, status = status.as_u16(), code = error.code(), "request refused");
        self.without_data(status, &errors::refusal(error, request_id, &site.engine.app.metrics))
    }

    fn without_data(self, status: StatusCode, errors: &[ServerError]) -> Response {
        self.label((status, serde_json::json!({ "errors": errors }).to_string()).into_response())
    }

    fn label(self, mut response: Response) -> Response {
        let media_type = match self {
            Self::Json => HeaderValue::from_static("application/json; charset=utf-8"),
            Self::GraphQlResponse => {
                HeaderValue::from_static("application/graphql-response+json; charset=utf-8")
            }
        };
        response.headers_mut().insert(header::CONTENT_TYPE, media_type);
        // An answer depends on rights, whatever cache hints an app's fields give.
        response.headers_mut().remove(header::CACHE_CONTROL);
        response
    }
}
