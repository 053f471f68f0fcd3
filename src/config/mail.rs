//! The settings that concern mail: the relay, the texts, and the pages that links lead to.

use std::net::SocketAddr;

use url::Url;

use super::settings::{Settings, given};
use super::web::url_by_address;
use crate::domain::address::CONSOLE_PATH;
use crate::domain::error::{Error, Result};
use crate::mail::Mailer;
use crate::mail::texts::Texts;
use crate::service::post::Links;

impl Settings {
    pub(super) fn mailer(&self, links: &Links) -> Result<Option<Mailer>> {
        let Some(url) = given(&self.smtp_url) else {
            if self.demo {
                return Ok(Some(Mailer::printing(self.texts()?)).filter(|_| links.reset.is_some()));
            }
            for (variable, value) in [
                ("PORTERO_MAIL_FROM", &self.mail_from),
                ("PORTERO_MAIL_TEXTS", &self.mail_texts),
                ("PORTERO_VERIFY_URL", &self.verify_url),
                ("PORTERO_SIGN_UP_URL", &self.sign_up_url),
                ("PORTERO_INVITE_URL", &self.invite_url),
            ] {
                if given(value).is_some() {
                    tracing::warn!("{variable} is set, but without PORTERO_SMTP_URL no mail is sent.");
                }
            }
            return Ok(None);
        };
        let from = given(&self.mail_from)
            .ok_or_else(|| Error::malformed("With PORTERO_SMTP_URL, set PORTERO_MAIL_FROM too."))?;
        let reset = links.reset.as_deref().ok_or_else(|| {
            Error::malformed(
                "With PORTERO_SMTP_URL, links need a page. Set PORTERO_RESET_URL, or PORTERO_PUBLIC_URL with the console on.",
            )
        })?;
        Mailer::new(url, from, &[given(&self.public_url).unwrap_or_default(), reset], self.texts()?).map(Some)
    }

    /// With mail, a page that no setting names is the console's. No request has a say in its URL, since a
    /// stranger's `Host` would send tokens to them.
    fn base_of_console_links(&self, bound: Option<SocketAddr>) -> Option<String> {
        let listening = || match bound.or(self.listen.parse().ok()) {
            Some(address) => url_by_address(address),
            None => Some(format!("http://{}", self.listen)),
        };
        let base = given(&self.public_url).map(|url| url.trim_end_matches('/').to_owned()).or_else(listening);
        let base = base.filter(|_| self.console && (self.demo || given(&self.smtp_url).is_some()));
        // Browsers refuse passkeys on an address.
        base.map(|base| if self.demo { base.replace("//127.0.0.1:", "//localhost:") } else { base })
    }

    pub(super) fn links(&self, bound: Option<SocketAddr>) -> Result<Links> {
        let base = self.base_of_console_links(bound);
        let page = |variable: &str, setting: &Option<String>, route: &str| match given(setting) {
            Some(url) => template(variable, url).map(Some),
            None => Ok(base.as_ref().map(|base| format!("{base}{CONSOLE_PATH}{route}#{{token}}"))),
        };
        Ok(Links {
            reset: page("PORTERO_RESET_URL", &self.reset_url, "reset-password")?,
            verify: page("PORTERO_VERIFY_URL", &self.verify_url, "verify-email")?,
            sign_up: page("PORTERO_SIGN_UP_URL", &self.sign_up_url, "sign-up")?,
            invite: page("PORTERO_INVITE_URL", &self.invite_url, "invitation")?,
        })
    }

    pub fn mails_links_to_the_console(&self, bound: SocketAddr) -> bool {
        let pages = [&self.reset_url, &self.verify_url, &self.sign_up_url, &self.invite_url];
        self.base_of_console_links(Some(bound)).is_some() && pages.iter().any(|page| given(page).is_none())
    }

    fn texts(&self) -> Result<Texts> {
        let texts = Texts::built_in()?;
        let Some(file) = given(&self.mail_texts) else { return Ok(texts) };
        let toml = std::fs::read_to_string(file).map_err(|error| Error::malformed(error.to_string()));
        toml.and_then(|toml| texts.replaced_by(&toml))
            .map_err(|error| error.within(format_args!("PORTERO_MAIL_TEXTS: {file}")))
    }
}

/// A URL with `{token}` where the token goes. Without that mark, it goes into the parameter `token`.
fn template(variable: &str, url: &str) -> Result<String> {
    if !Url::parse(url).is_ok_and(|url| url.has_host()) {
        return Err(Error::malformed(format!(
            "{variable} looks like https://app.example.com/page#{{token}}."
        )));
    }
    if url.replace("{token}", "").contains('{') {
        tracing::warn!("{variable} has braces that stay as they are. Only {{token}} is replaced.");
    }
    let separator = if url.contains('?') { '&' } else { '?' };
    Ok(if url.contains("{token}") { url.to_owned() } else { format!("{url}{separator}token={{token}}") })
}
