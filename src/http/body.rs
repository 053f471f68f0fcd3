//! Reads a GraphQL request from a body or a query string, within the limits.

use std::time::Duration;

use axum::body::{Body, HttpBody};
use axum::http::{HeaderMap, StatusCode, header};
use http_body_util::BodyExt;
use serde_json::{Map, Value};
use tokio::sync::SemaphorePermit;

use super::Site;
use super::reply::Refusal;
use crate::domain::error::Error;
use crate::graphql::engine::Call;

const MAX_BYTES: usize = 4 * 1024 * 1024;
/// A parsed value takes some forty times the room of `0,`.
const MAX_VALUES: usize = 250_000;
/// Bodies above this size take turns, which bounds the memory of all requests together.
const LARGE_BYTES: usize = 64 * 1024;
pub const MAX_LARGE_BODIES: usize = 16;

/// The call, and its turn if it is a large one.
pub async fn from_post<'a>(
    site: &'a Site,
    headers: &HeaderMap,
    body: Body,
) -> Result<(Call, Option<SemaphorePermit<'a>>), Refusal> {
    // A form cannot send this type, and a script on another origin must ask first.
    if !headers.get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok()).is_some_and(is_json) {
        return Err(Refusal(
            StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Error::malformed("Send the request as Content-Type: application/json, in UTF-8."),
        ));
    }
    let too_slow =
        |_| Refusal(StatusCode::REQUEST_TIMEOUT, Error::limit("The request took too long to arrive."));
    let (bytes, turn) =
        tokio::time::timeout(site.web.timeout, read(site, body)).await.map_err(too_slow)??;
    if bytes.len() > MAX_VALUES && count_values(&bytes) > MAX_VALUES {
        return Err(Refusal(
            StatusCode::PAYLOAD_TOO_LARGE,
            Error::limit(format!("The body holds more than {MAX_VALUES} values. Split it up.")),
        ));
    }
    if !bytes.trim_ascii_start().starts_with(b"{") {
        return Err(Refusal::bad_request(
            "The body must be one JSON object, such as {\"query\": \"{ me { nick } }\"}.",
        ));
    }
    Ok((serde_json::from_slice(&bytes).map_err(unreadable)?, turn))
}

pub fn from_query_string(query: &str) -> Result<Call, Refusal> {
    let mut call = Map::new();
    for (name, value) in url::form_urlencoded::parse(query.as_bytes()).filter(|(_, value)| !value.is_empty())
    {
        let is_json = name == "variables" || name == "extensions";
        call.insert(
            name.into_owned(),
            if is_json { serde_json::from_str(&value).map_err(unreadable)? } else { value.into() },
        );
    }
    if !call.contains_key("query") {
        return Err(Refusal::bad_request(
            "This is a GraphQL endpoint. POST a query as JSON, or add ?query= to the URL.",
        ));
    }
    serde_json::from_value(Value::Object(call)).map_err(unreadable)
}

fn is_json(content_type: &str) -> bool {
    let mut parts = content_type.split(';').map(str::trim);
    let is_other_charset = |(name, value): (&str, &str)| {
        name.eq_ignore_ascii_case("charset") && !value.trim_matches('"').eq_ignore_ascii_case("utf-8")
    };
    parts.next().is_some_and(|name| name.eq_ignore_ascii_case("application/json"))
        && !parts.filter_map(|part| part.split_once('=')).any(is_other_charset)
}

async fn read(site: &Site, mut body: Body) -> Result<(Vec<u8>, Option<SemaphorePermit<'_>>), Refusal> {
    let (mut bytes, mut turn) = (Vec::new(), None);
    while body.size_hint().lower().saturating_add(bytes.len() as u64) <= MAX_BYTES as u64 {
        if bytes.len() > LARGE_BYTES && turn.is_none() {
            turn = site.large_bodies.acquire().await.ok();
        }
        let Some(frame) = body.frame().await else { return Ok((bytes, turn)) };
        let frame = frame.map_err(|_| Refusal::bad_request("The body ended before it was whole."))?;
        bytes.extend_from_slice(frame.data_ref().map_or(&[], |data| data));
    }
    // Closing on a client that is still sending would reset the connection before it reads why.
    tokio::spawn(tokio::time::timeout(Duration::from_secs(2), async move {
        while let Some(Ok(_)) = body.frame().await {}
    }));
    Err(Refusal(
        StatusCode::PAYLOAD_TOO_LARGE,
        Error::limit(format!("The body is larger than {} MiB. Split it up.", MAX_BYTES >> 20)),
    ))
}

fn count_values(json: &[u8]) -> usize {
    let (mut count, mut in_string, mut escaped) = (0, false, false);
    for byte in json {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            b',' | b'[' | b'{' if !in_string => count += 1,
            _ => {}
        }
    }
    count
}

fn unreadable(error: serde_json::Error) -> Refusal {
    let cause: String = error.to_string().chars().take(200).collect();
    if cause.starts_with("recursion limit") {
        return Refusal(
            StatusCode::BAD_REQUEST,
            Error::limit("The JSON is nested more than 128 deep. Flatten it."),
        );
    }
    Refusal::bad_request(format!("This is not a GraphQL request in JSON: {cause}."))
}
