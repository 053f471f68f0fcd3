//! Where browsers reach this server, and where it may send them.

use url::Url;

use super::error::{Error, Result};
use super::names::quoted;

pub const CONSOLE_PATH: &str = "/portero/console/";

/// Empty for the command line.
#[derive(Default)]
pub struct OwnAddress {
    /// The public URL, or else the listening address, without a slash at the end.
    pub base: String,
    /// Those whose pages may act for a user, as browsers write them.
    pub origins: Vec<String>,
    /// If there are any, a provider's answer goes to no other page but the console's.
    pub return_pages: Vec<Url>,
}

impl OwnAddress {
    /// Browsers refuse passkeys on an address.
    pub fn base_by_name(&self) -> String {
        self.base.replace("//127.0.0.1:", "//localhost:")
    }

    pub fn allows(&self, url: &Url) -> bool {
        origin_of(url).is_some_and(|origin| self.origins.contains(&origin))
    }

    /// The URL in the form that a browser must get, so that it reads the origin that was judged here.
    pub fn destination(&self, field: &str, text: &str, most_bytes: usize) -> Result<Url> {
        let Some(url) = whole_url(text).filter(|url| url.as_str().len() <= most_bytes) else {
            let message = format!("Give a whole URL, with no user name, of at most {most_bytes} bytes.");
            return Err(Error::invalid(field, message));
        };
        if !self.allows(&url) {
            let message = format!(
                "{} is not on an allowed origin. If it is your app's, add it to PORTERO_ALLOWED_ORIGINS.",
                quoted(text)
            );
            return Err(Error::invalid(field, message));
        }
        Ok(url)
    }

    /// A page that may get a provider's answer. Whoever begins a sign-in chooses it, and a page that redirects hands
    /// the answer on. Most that do so take their target from the query.
    pub fn return_page(&self, text: &str) -> Result<Url> {
        // The state carries it, and providers limit that.
        const MAX_BYTES: usize = 1000;
        let url = self.destination("returnTo", text, MAX_BYTES)?;
        let is_plain =
            |query: &str| query.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_=&".contains(&byte));
        let is_console = || {
            [&self.base, &self.base_by_name()]
                .iter()
                .any(|base| url.as_str().starts_with(&format!("{base}{CONSOLE_PATH}")))
        };
        let fault = if url.fragment().is_some() {
            "Leave out the # and what follows: the answer goes there."
        } else if self.return_pages.contains(&url) {
            return Ok(url);
        } else if !self.return_pages.is_empty() && !is_console() {
            "This page is not in PORTERO_RETURN_URLS."
        } else if !url.query().is_none_or(is_plain) {
            "Its query may have only letters, digits and - _ = &. Keep the rest with the verifier."
        } else {
            return Ok(url);
        };
        Err(Error::invalid("returnTo", fault))
    }
}

/// None also for one with a user name or a password.
pub fn whole_url(text: &str) -> Option<Url> {
    Url::parse(text).ok().filter(|url| url.username().is_empty() && url.password().is_none())
}

/// As a browser writes it, also in a scheme of an app's own.
pub fn origin_of(url: &Url) -> Option<String> {
    let host = url.host_str().filter(|host| !host.is_empty())?.to_ascii_lowercase();
    let port = url.port().map(|port| format!(":{port}")).unwrap_or_default();
    Some(format!("{}://{host}{port}", url.scheme()))
}
