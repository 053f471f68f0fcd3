//! The settings that concern HTTP, checked and parsed.

use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

use ipnet::IpNet;
use url::Url;

use super::settings::{Settings, given};
use crate::domain::error::{Error, Result};
use crate::domain::names::{filled, quoted};
use crate::domain::origin::is_loopback;

pub struct Web {
    pub listen: SocketAddr,
    pub metrics_listen: Option<SocketAddr>,
    pub public_url: Option<Url>,
    /// As browsers write them, the public URL's included.
    pub allowed_origins: Vec<String>,
    pub trusted_proxies: Vec<IpNet>,
    pub cookie_domain: Option<String>,
    pub cookie_lifetime: Duration,
    pub timeout: Duration,
    pub max_websockets: usize,
    pub static_dir: Option<PathBuf>,
    pub demo: bool,
    pub console: bool,
    pub graphiql: bool,
    pub graphiql_assets: Option<PathBuf>,
}

impl Web {
    pub fn is_https(&self) -> bool {
        self.public_url.as_ref().is_some_and(|url| url.scheme() == "https")
    }

    /// Whether other machines are meant to reach this server.
    pub fn is_exposed(&self) -> bool {
        !self.listen.ip().is_loopback()
            || self.public_url.as_ref().is_some_and(|url| !is_loopback(url.host_str().unwrap_or_default()))
    }
}

impl Settings {
    pub fn web(&self) -> Result<Web> {
        let public_url = given(&self.public_url).map(|url| web_url("PORTERO_PUBLIC_URL", url)).transpose()?;
        let allowed = list(&self.allowed_origins)
            .map(|url| web_url("PORTERO_ALLOWED_ORIGINS", url))
            .chain(public_url.clone().map(Ok));
        let metrics_listen = given(&self.metrics_listen).map(|text| {
            text.parse()
                .map_err(|_| wrong("PORTERO_METRICS_LISTEN", text, "an address such as 127.0.0.1:9100"))
        });
        Ok(Web {
            listen: self.listen,
            metrics_listen: metrics_listen.transpose()?,
            allowed_origins: allowed
                .map(|url| Ok(url?.origin().ascii_serialization()))
                .collect::<Result<_>>()?,
            public_url,
            trusted_proxies: list(&self.trusted_proxies).map(range).collect::<Result<_>>()?,
            cookie_domain: given(&self.cookie_domain).map(domain).transpose()?,
            cookie_lifetime: self.sessions().total,
            timeout: Duration::from_secs(self.timeout_seconds),
            max_websockets: self.max_websockets.into(),
            static_dir: folder("PORTERO_STATIC_DIR", &self.static_dir)?,
            demo: self.demo,
            console: self.console,
            graphiql: self.graphiql,
            graphiql_assets: folder("PORTERO_GRAPHIQL_ASSETS", &self.graphiql_assets)?,
        })
    }
}

fn wrong(variable: &str, value: &str, wanted: &str) -> Error {
    Error::malformed(format!("{variable}: {} is not {wanted}.", quoted(value)))
}

fn list(setting: &Option<String>) -> impl Iterator<Item = &str> {
    given(setting).unwrap_or_default().split(',').filter_map(filled)
}

fn web_url(variable: &str, text: &str) -> Result<Url> {
    let url =
        Url::parse(text).ok().filter(|url| ["http", "https"].contains(&url.scheme()) && !text.contains('*'));
    url.ok_or_else(|| wrong(variable, text, "a URL such as https://app.example.com, without wildcards"))
}

fn range(text: &str) -> Result<IpNet> {
    let range = text.parse().or_else(|_| text.parse::<IpAddr>().map(IpNet::from));
    range.map_err(|_| wrong("PORTERO_TRUSTED_PROXIES", text, "an address or a range such as 10.0.0.0/8"))
}

fn domain(text: &str) -> Result<String> {
    let plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte));
    if plain {
        Ok(text.to_owned())
    } else {
        Err(wrong("PORTERO_COOKIE_DOMAIN", text, "a domain such as example.com"))
    }
}

fn folder(variable: &str, setting: &Option<String>) -> Result<Option<PathBuf>> {
    match given(setting) {
        Some(path) if !PathBuf::from(path).is_dir() => {
            Err(Error::malformed(format!("{variable}: {path} is not a folder.")))
        }
        path => Ok(path.map(PathBuf::from)),
    }
}
