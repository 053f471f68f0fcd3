//! What a request says of the files that it has already, and of the encodings that it takes.

use axum::http::{HeaderMap, HeaderName, header};

/// Whether the client has the content with this tag, which is in quotes. A proxy may have weakened it.
pub fn has_already(request: &HeaderMap, tag: &str) -> bool {
    items(request, header::IF_NONE_MATCH).any(|known| ["*", tag].contains(&known.trim_start_matches("W/")))
}

/// How much the client wants a content coding: from 0, not at all, to 1.
pub fn weight(request: &HeaderMap, coding: &str) -> f32 {
    let of = |coding: &str| {
        items(request, header::ACCEPT_ENCODING).find_map(|item| {
            let (name, weight) = item.split_once(';').unwrap_or((item, "q=1"));
            let weight = weight.split_once('=').and_then(|(_, weight)| weight.trim().parse::<f32>().ok());
            name.trim().eq_ignore_ascii_case(coding).then(|| weight.unwrap_or(0.0))
        })
    };
    of(coding).or_else(|| of("*")).unwrap_or(0.0)
}

pub fn items(headers: &HeaderMap, name: HeaderName) -> impl Iterator<Item = &str> {
    let lines = headers.get_all(name).into_iter().filter_map(|line| line.to_str().ok());
    lines.flat_map(|line| line.split(',')).map(str::trim)
}
