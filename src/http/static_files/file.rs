//! Answers with one file from disk, in the best form that lies beside it, under a tag of its content.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use axum::body::Body;
use axum::http::{HeaderMap, HeaderValue, Method, Request, StatusCode, header};
use axum::response::{IntoResponse, Response};
use tokio::task::spawn_blocking;
use tower::ServiceExt;
use tower_http::services::ServeFile;

use super::contents::{Content, Contents, Stamp, last_bytes};
use crate::http::negotiation::{has_already, items, weight};

/// Each coding with its file extension, the smallest first.
const CODINGS: [(&str, &str); 3] = [("br", "br"), ("zstd", "zst"), ("gzip", "gz")];
/// A copy of a folder writes its files in any order, but within about this time.
const ONE_COPY: Duration = Duration::from_secs(60);

#[derive(Clone, Default)]
pub struct Files(Arc<Contents>);

struct Form {
    path: PathBuf,
    stamp: Stamp,
    coding: Option<&'static str>,
    tag: String,
}

impl Files {
    /// None if there is no such file.
    pub async fn answer(&self, path: PathBuf, method: &Method, request: &HeaderMap) -> Option<Response> {
        let kind = mime_guess::from_path(&path).first_or_octet_stream();
        let (files, codings) = (self.clone(), wanted_codings(request));
        let Form { path, stamp, coding, tag } =
            spawn_blocking(move || files.choose(path, &codings)).await.ok()??;
        let caching = [(header::CACHE_CONTROL, "no-cache"), (header::VARY, "accept-encoding")];
        if request.contains_key(header::IF_MATCH)
            && !items(request, header::IF_MATCH).any(|wanted| ["*", &tag].contains(&wanted))
        {
            return Some(StatusCode::PRECONDITION_FAILED.into_response());
        }
        if has_already(request, &tag) {
            return Some((StatusCode::NOT_MODIFIED, caching, [(header::ETAG, tag)]).into_response());
        }

        // Only the range is passed on, since the library's own validators are the size and the time.
        let mut plain = Request::new(Body::empty());
        *plain.method_mut() = method.clone();
        if let Some(range) = request.get(header::RANGE)
            && request.get(header::IF_RANGE).is_none_or(|known| *known == tag)
        {
            plain.headers_mut().insert(header::RANGE, range.clone());
        }
        let Ok(mut response) = ServeFile::new_with_mime(&path, &kind).oneshot(plain).await;
        let (found, headers) = (response.status().is_success(), response.headers_mut());
        headers.remove(header::LAST_MODIFIED);
        headers.remove(header::ETAG);
        if found {
            headers.extend(coding.map(|coding| (header::CONTENT_ENCODING, HeaderValue::from_static(coding))));
            // A file that was replaced meanwhile must not be kept under the old one's tag.
            if spawn_blocking(move || Stamp::of(&path)).await.ok()? == Some(stamp) {
                headers.insert(header::ETAG, tag.parse().ok()?);
            }
        }
        Some((caching, response).into_response())
    }

    fn choose(&self, path: PathBuf, codings: &[(&'static str, &str)]) -> Option<Form> {
        let stamp = Stamp::of(&path)?;
        let content = self.0.of(&path, &stamp).ok()?;
        let compressed = codings.iter().find_map(|&(coding, extension)| {
            let beside = path.with_added_extension(extension);
            let own = Stamp::of(&beside)?;
            let is_current = match gzip_agrees(&path, &content) {
                Some(agrees) if !agrees || coding == "gzip" => agrees,
                _ => own.modified + ONE_COPY >= stamp.modified,
            };
            let tag = is_current.then(|| self.0.of(&beside, &own))?.ok()?.tag;
            Some(Form { path: beside, stamp: own, coding: Some(coding), tag })
        });
        compressed.or(Some(Form { path, stamp, coding: None, tag: content.tag }))
    }
}

/// Whether the gzip beside a file holds its present content, if that can be told. A compressed form
/// that an earlier build left behind would serve the old app for good.
fn gzip_agrees(path: &Path, content: &Content) -> Option<bool> {
    let gzip = Some(path.with_added_extension("gz")).filter(|gzip| gzip.is_file())?;
    Some(last_bytes(&gzip).ok() == Some(content.gzip_trailer?))
}

/// The most wanted first. A range is one of the file itself, as players and downloaders expect.
fn wanted_codings(request: &HeaderMap) -> Vec<(&'static str, &'static str)> {
    let mut codings = Vec::from(CODINGS);
    codings.retain(|(coding, _)| weight(request, coding) > 0.0 && !request.contains_key(header::RANGE));
    codings.sort_by(|one, other| weight(request, other.0).total_cmp(&weight(request, one.0)));
    codings
}
