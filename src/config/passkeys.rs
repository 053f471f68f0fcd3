//! The domain that passkeys belong to, and the origins that may use them.

use std::net::SocketAddr;

use url::{Host, Url};

use super::settings::{Settings, given, wrong};
use super::web::{Web, url_by_name};
use crate::domain::address::origin_of;
use crate::domain::error::{Error, Result};
use crate::domain::origin::is_loopback;
use crate::domain::sign_in::passkey::RelyingParty;

const VARIABLE: &str = "PORTERO_PASSKEY_DOMAIN";

impl Settings {
    /// None if the public URL has an address for a host, since browsers take only names.
    pub(super) fn relying_party(&self, web: &Web, bound: SocketAddr) -> Result<Option<RelyingParty>> {
        let domain = match (given(&self.passkey_domain), web.public_url.as_ref().and_then(Url::host)) {
            (Some(text), _) => match Host::parse(text) {
                Ok(Host::Domain(domain)) => domain,
                _ => return Err(wrong(VARIABLE, text, "a domain such as example.com")),
            },
            (None, Some(Host::Domain(domain))) => domain.to_owned(),
            (None, Some(address)) if !is_loopback(&address.to_string()) => return Ok(None),
            (None, _) => "localhost".to_owned(),
        };
        let within = |origin: &String| {
            let host = Url::parse(origin).ok().and_then(|url| url.domain().map(str::to_owned));
            host.is_some_and(|host| host == domain || host.ends_with(&format!(".{domain}")))
        };
        // As browsers write it, which is without port 80.
        let own = Url::parse(&url_by_name(bound)).ok().as_ref().and_then(origin_of);
        let origins: Vec<String> = web.allowed_origins.iter().cloned().chain(own).filter(within).collect();
        if origins.is_empty() {
            return Err(Error::malformed(format!(
                "{VARIABLE}: neither PORTERO_PUBLIC_URL nor any of PORTERO_ALLOWED_ORIGINS lies in {domain}."
            )));
        }
        Ok(Some(RelyingParty { domain, origins }))
    }
}
