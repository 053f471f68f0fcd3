//! The GraphiQL page. Its libraries are pinned by hash, whether they come from a CDN or a local folder.

use std::sync::Arc;

use axum::Router;
use axum::http::header;
use axum::response::Html;
use axum::routing::{get, get_service};
use serde::Deserialize;
use tower_http::services::ServeFile;

use super::Site;
use crate::config::Web;
use crate::domain::error::{Error, Result};

const CDN: &str = "https://cdn.jsdelivr.net/npm";

/// A file of an npm package.
#[derive(Deserialize)]
struct Asset {
    package: String,
    version: String,
    path: String,
    integrity: String,
}

pub fn routes(web: &Web) -> Result<Router<Arc<Site>>> {
    let assets: Vec<Asset> = serde_json::from_str(include_str!("assets.json")).map_err(Error::internal)?;
    let mut routes = Router::new();
    let (mut tags, mut sources) = (String::new(), "'self'".to_owned());
    for Asset { package, version, path, integrity } in &assets {
        let url = match &web.graphiql_assets {
            Some(folder) => {
                let url = format!("graphiql/{package}/{path}");
                routes = routes
                    .route(&format!("/{url}"), get_service(ServeFile::new(folder.join(package).join(path))));
                url
            }
            None => {
                let url = format!("{CDN}/{package}@{version}/{path}");
                sources = format!("{sources} {url}");
                url
            }
        };
        let pinned = format!("integrity=\"{integrity}\" crossorigin=\"anonymous\"");
        tags += &if path.ends_with(".css") {
            format!("<link rel=\"stylesheet\" href=\"{url}\" {pinned}>\n")
        } else {
            format!("<script defer src=\"{url}\" {pinned}></script>\n")
        };
    }

    let mut packages: Vec<String> =
        assets.iter().map(|asset| format!("{}@{}", asset.package, asset.version)).collect();
    packages.dedup();
    let tour = if web.demo { include_str!("demo.graphql") } else { include_str!("tour.graphql") };
    let page = include_str!("page.html")
        .replace("{assets}", &tags)
        .replace("{packages}", &packages.join(" "))
        .replace("{demo}", &web.demo.to_string());
    // GraphiQL styles its elements inline, and its fonts are in its style sheet.
    let policy = format!(
        "default-src 'none'; script-src {sources}; style-src {sources} 'unsafe-inline'; font-src data:; img-src 'self' data:; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    );
    let script =
        |source: &'static str| get(([(header::CONTENT_TYPE, "text/javascript; charset=utf-8")], source));
    Ok(routes
        .route("/graphiql", get(([(header::CONTENT_SECURITY_POLICY, policy)], Html(page))))
        .route("/graphiql/start.js", script(include_str!("start.js")))
        .route("/graphiql/tour.graphql", get(tour)))
}
