//! `/graphql`: GraphQL over HTTP.

use std::sync::Arc;

use async_graphql::parser::types::OperationType;
use axum::Extension;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Response};

use super::origins::{Source, preflight};
use super::reply::{Format, Refusal};
use super::{Arrival, Site, body, client, socket};
use crate::domain::error::Error;
use crate::graphql::engine::errors::first_code;

pub async fn handle(
    State(site): State<Arc<Site>>,
    Extension(arrival): Extension<Arrival>,
    request: Request,
) -> Response {
    let format = Format::accepted(request.headers());
    let refused =
        |refusal: Refusal| format.unwrap_or(Format::Json).refused(refusal, &site, &arrival.request_id);
    let mut response = match Source::of(&site, &arrival, request.headers()).await {
        Err(refusal) => refused(refusal),
        Ok(source) => {
            let mut response = respond(&site, &arrival, source.cookie_counts(), format, request)
                .await
                .unwrap_or_else(refused);
            source.add_cors_headers(response.headers_mut());
            response
        }
    };
    response.headers_mut().insert(header::VARY, HeaderValue::from_static("origin"));
    if response.status() == StatusCode::METHOD_NOT_ALLOWED {
        response.headers_mut().insert(header::ALLOW, HeaderValue::from_static("GET, POST"));
    }
    response
}

async fn respond(
    site: &Arc<Site>,
    arrival: &Arrival,
    cookie_counts: bool,
    format: Option<Format>,
    request: Request,
) -> Result<Response, Refusal> {
    let (mut head, body) = request.into_parts();
    let client = client::identify(&site.web, arrival, &head.headers, cookie_counts);
    let wrong_method = |message: &str| Refusal(StatusCode::METHOD_NOT_ALLOWED, Error::malformed(message));
    let (call, _turn) = match head.method {
        Method::POST => body::from_post(site, &head.headers, body).await?,
        Method::GET if head.headers.contains_key(header::UPGRADE) => {
            return socket::upgrade(site, client, &mut head).await;
        }
        Method::GET => (body::from_query_string(head.uri.query().unwrap_or_default())?, None),
        Method::OPTIONS => return Ok((StatusCode::NO_CONTENT, preflight(&head.headers)).into_response()),
        _ => return Err(wrong_method("Use POST, or GET for a query.")),
    };
    let unacceptable = || {
        Refusal(
            StatusCode::NOT_ACCEPTABLE,
            Error::malformed("Accept application/graphql-response+json or application/json."),
        )
    };
    let format = format.ok_or_else(unacceptable)?;

    let request_id = &*arrival.request_id;
    let prepared = match site.engine.prepare(call, request_id) {
        Ok(prepared) => prepared,
        Err(errors) => {
            tracing::info!(request_id, code = first_code(&errors), "request refused");
            return Ok(format.not_executed(&errors));
        }
    };
    let mutation = match prepared.kind {
        OperationType::Query => None,
        OperationType::Mutation if head.method == Method::POST => Some(prepared.writes.join(" ")),
        OperationType::Mutation => return Err(wrong_method("A mutation does not run over GET. Use POST.")),
        OperationType::Subscription => {
            return Err(Refusal::bad_request(
                "Subscribe over a WebSocket to this URL, with graphql-transport-ws.",
            ));
        }
    };
    let address = client.origin.address;
    let answer = site.engine.execute(prepared, client).await;
    if let Some(fields) = mutation {
        tracing::info!(
            request_id,
            fields,
            ip = address.map(tracing::field::display),
            code = first_code(&answer.response.errors),
            "mutation"
        );
    }
    let mut response = format.executed(answer.response);
    if let Some(cookie) = answer.cookie.and_then(|change| client::set_cookie(&site.web, change)) {
        response.headers_mut().append(header::SET_COOKIE, cookie);
    }
    Ok(response)
}
