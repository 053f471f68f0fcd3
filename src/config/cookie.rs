//! The session cookie's name and domain, checked against what browsers accept.

use url::Url;

use super::settings::{Settings, given, wrong};
use crate::domain::error::{Error, Result};

const DEFAULT_NAME: &str = "portero_session";

impl Settings {
    /// A browser drops a cookie that breaks its prefix's rules without a word, and nobody can sign in.
    pub(super) fn cookie_name(&self, public_url: Option<&Url>) -> Result<String> {
        let name = given(&self.cookie_name).unwrap_or(DEFAULT_NAME);
        if name.len() > 100 || !made_of(name, b"_-.") {
            return Err(wrong("PORTERO_COOKIE_NAME", name, "a name of up to 100 letters, digits and _ - ."));
        }
        let begins = |prefix: &str| name.to_ascii_lowercase().starts_with(prefix);
        let needs = |what: &str| {
            Error::malformed(format!("PORTERO_COOKIE_NAME: browsers accept {name} only {what}."))
        };
        if ["__host-", "__secure-", "__http-"].into_iter().any(begins)
            && public_url.is_none_or(|url| url.scheme() != "https")
        {
            return Err(needs("with an https PORTERO_PUBLIC_URL"));
        }
        if begins("__host-") && given(&self.cookie_domain).is_some() {
            return Err(needs("without PORTERO_COOKIE_DOMAIN"));
        }
        Ok(name.to_owned())
    }

    pub(super) fn cookie_domain(&self, public_url: Option<&Url>) -> Result<Option<String>> {
        let Some(domain) = given(&self.cookie_domain) else { return Ok(None) };
        if !made_of(domain, b".-") {
            return Err(wrong("PORTERO_COOKIE_DOMAIN", domain, "a domain such as example.com"));
        }
        let parent = format!(".{}", domain.trim_start_matches('.').to_ascii_lowercase());
        if let Some(host) =
            public_url.and_then(Url::host_str).filter(|host| !format!(".{host}").ends_with(&parent))
        {
            tracing::warn!(
                "PORTERO_COOKIE_DOMAIN does not cover {host}, so browsers will drop the cookie there."
            );
        }
        Ok(Some(domain.to_owned()))
    }
}

fn made_of(text: &str, punctuation: &[u8]) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || punctuation.contains(&byte))
}
