//! Where the page gets GraphiQL from: the binary, or else files pinned by hash, in a folder or on a CDN.

use std::path::Path;
use std::sync::Arc;

use axum::Router;
use axum::extract::State;
use axum::http::{HeaderMap, Method, StatusCode};
use axum::routing::get;
use serde::Deserialize;

use crate::domain::error::{Error, Result};
use crate::http::Site;
use crate::http::embedded::{GRAPHIQL, HASHED};

const CDN: &str = "https://cdn.jsdelivr.net/npm";

/// A file of an npm package.
#[derive(Deserialize)]
struct Asset {
    package: String,
    version: String,
    path: String,
    integrity: String,
}

#[derive(Default)]
pub struct Libraries {
    pub routes: Router<Arc<Site>>,
    /// The HTML that loads them.
    pub tags: String,
    /// What the content security policy must allow on other hosts, each after a space.
    pub elsewhere: String,
    /// What to do if they do not load, as HTML.
    pub advice: String,
}

impl Libraries {
    pub fn choose(folder: Option<&Path>) -> Result<Self> {
        if folder.is_none() && !GRAPHIQL.is_empty() { Ok(Self::built_in()) } else { Self::pinned(folder) }
    }

    fn built_in() -> Self {
        let advice = "<p>A proxy must pass on everything under <code>/portero/graphiql/</code>.</p>";
        let mut libraries = Self { advice: advice.to_owned(), ..Self::default() };
        for file in GRAPHIQL {
            let url = format!("portero/graphiql/{}", file.path);
            let serve = get(async |headers: HeaderMap| file.answer(&headers));
            libraries.routes = libraries.routes.route(&format!("/{url}"), serve);
            if file.path.starts_with(HASHED) {
                libraries.tags += &tag(&url, "type=\"module\"", "");
            }
        }
        libraries
    }

    fn pinned(folder: Option<&Path>) -> Result<Self> {
        let assets: Vec<Asset> =
            serde_json::from_str(include_str!("assets.json")).map_err(Error::internal)?;
        let mut libraries = Self::default();
        for Asset { package, version, path, integrity } in &assets {
            let url = if let Some(folder) = folder {
                let url = format!("graphiql/{package}/{path}");
                let file = folder.join(package).join(path);
                let serve =
                    get(async move |State(site): State<Arc<Site>>, method: Method, headers: HeaderMap| {
                        site.files.answer(file, &method, &headers).await.ok_or(StatusCode::NOT_FOUND)
                    });
                libraries.routes = libraries.routes.route(&format!("/{url}"), serve);
                url
            } else {
                let url = format!("{CDN}/{package}@{version}/{path}");
                libraries.elsewhere += &format!(" {url}");
                url
            };
            libraries.tags +=
                &tag(&url, "defer", &format!(" integrity=\"{integrity}\" crossorigin=\"anonymous\""));
        }
        let mut packages: Vec<String> =
            assets.iter().map(|asset| format!("{}@{}", asset.package, asset.version)).collect();
        packages.dedup();
        libraries.advice = format!(
            "<p>The files must be the pinned versions. To serve them from this server, run:</p>\n\
             <pre>npm install {}\nPORTERO_GRAPHIQL_ASSETS=./node_modules portero</pre>",
            packages.join(" ")
        );
        Ok(libraries)
    }
}

/// Nothing for a file that is neither a style sheet nor a script.
fn tag(url: &str, script_kind: &str, pin: &str) -> String {
    match url.rsplit('.').next() {
        Some("css") => format!("<link rel=\"stylesheet\" href=\"{url}\"{pin}>\n"),
        Some("js") => format!("<script {script_kind} src=\"{url}\"{pin}></script>\n"),
        _ => String::new(),
    }
}
