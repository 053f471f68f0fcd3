//! Serves a built single-page app.

use std::sync::Arc;

use axum::body::Body;
use axum::extract::{Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use tower::ServiceExt;
use tower_http::services::{ServeDir, ServeFile};

use super::Site;

pub async fn serve(State(site): State<Arc<Site>>, request: Request) -> Response {
    let Some(folder) = &site.web.static_dir else {
        return (StatusCode::NOT_FOUND, "There is nothing here. The API is at /graphql.\n").into_response();
    };
    let (head, _) = request.into_parts();
    let again = || Request::from_parts(head.clone(), Body::empty());
    let path = head.uri.path();
    let mut response = if is_hidden(path) {
        StatusCode::NOT_FOUND.into_response()
    } else {
        ServeDir::new(folder).oneshot(again()).await.into_response()
    };

    // The app's own routes get its page. They may hold dots, as nicks do, so a browser that asks for
    // a page gets it too, while a missing script or image stays missing.
    let wants_page = head
        .headers
        .get(header::ACCEPT)
        .and_then(|accept| accept.to_str().ok())
        .is_some_and(|accept| accept.contains("text/html"));
    if response.status() == StatusCode::NOT_FOUND && (wants_page || !path.contains('.')) {
        response = ServeFile::new(folder.join("index.html")).oneshot(again()).await.into_response();
    }
    response.headers_mut().insert(header::CACHE_CONTROL, HeaderValue::from_static("no-cache"));
    response
}

/// Such as `.env` or `.git`, however the path is escaped.
fn is_hidden(path: &str) -> bool {
    let path = path.to_ascii_lowercase().replace("%2e", ".").replace("%2f", "/");
    path.split('/').any(|part| part.starts_with('.') && part != ".well-known")
}
