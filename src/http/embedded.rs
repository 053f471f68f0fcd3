//! The files of the front ends, as the build put them into the binary.

use std::io::{self, Read};

use axum::body::{Body, Bytes};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use flate2::bufread::GzDecoder;

use super::negotiation::{has_already, weight};

/// Both are empty in a build without the front ends.
pub static CONSOLE: &[File] = include!(concat!(env!("OUT_DIR"), "/console.rs"));
pub static GRAPHIQL: &[File] = include!(concat!(env!("OUT_DIR"), "/graphiql.rs"));

/// Where the bundler puts the files whose names change with their content.
pub const HASHED: &str = "assets/";

const CHUNK: u64 = 16 * 1024;

pub struct File {
    pub path: &'static str,
    /// A hash of the content, in quotes.
    tag: &'static str,
    /// Before compression.
    length: usize,
    gzipped: bool,
    stored: &'static [u8],
}

pub fn find(files: &'static [File], path: &str) -> Option<&'static File> {
    files.iter().find(|file| file.path == path)
}

impl File {
    pub fn text(&self) -> io::Result<String> {
        io::read_to_string(self.content())
    }

    pub fn answer(&self, request: &HeaderMap) -> Response {
        let lifetime =
            if self.path.starts_with(HASHED) { "public, max-age=31536000, immutable" } else { "no-cache" };
        let caching = [
            (header::CACHE_CONTROL, lifetime),
            // Weak, as it stands for both encodings.
            (header::ETAG, &format!("W/{}", self.tag)),
            (header::VARY, "accept-encoding"),
        ];
        if has_already(request, self.tag) {
            return (StatusCode::NOT_MODIFIED, caching).into_response();
        }
        let kind = [(header::CONTENT_TYPE, self.content_type())];
        if !self.gzipped {
            (caching, kind, self.stored).into_response()
        } else if weight(request, "gzip") > 0.0 {
            (caching, kind, [(header::CONTENT_ENCODING, "gzip")], self.stored).into_response()
        } else {
            (caching, kind, [(header::CONTENT_LENGTH, self.length)], self.in_chunks()).into_response()
        }
    }

    fn content_type(&self) -> String {
        let kind = mime_guess::from_path(self.path).first_or_octet_stream();
        if kind.type_() == "text" { format!("{kind}; charset=utf-8") } else { kind.to_string() }
    }

    fn content(&self) -> Box<dyn Read + Send> {
        if self.gzipped { Box::new(GzDecoder::new(self.stored)) } else { Box::new(self.stored) }
    }

    /// Decompressed as the client reads, so that a slow one does not hold a whole copy.
    fn in_chunks(&self) -> Body {
        Body::from_stream(futures_util::stream::try_unfold(self.content(), async |mut content| {
            let mut chunk = Vec::new();
            content.by_ref().take(CHUNK).read_to_end(&mut chunk)?;
            io::Result::Ok((!chunk.is_empty()).then(|| (Bytes::from(chunk), content)))
        }))
    }
}
