//! Opens the database and the operations on it, as the settings say.

use std::sync::Arc;

use url::Url;

use super::settings::{Settings, given};
use super::variables::without_line_end;
use crate::domain::error::{Error, Result};
use crate::domain::names::{Email, Nick};
use crate::domain::sign_in::credential::SessionLifetime;
use crate::domain::sign_in::password::{self, Password};
use crate::domain::time::{Clock, days};
use crate::mail::Mailer;
use crate::metrics::Metrics;
use crate::service::first_start::FirstAdmin;
use crate::service::{App, Options};
use crate::store::Store;

impl Settings {
    /// Connects and migrates. The database may still be empty.
    pub async fn open(&self, clock: Clock) -> Result<Arc<App>> {
        let options = self.options()?;
        let metrics = Arc::new(Metrics::new());
        let store =
            Store::open(self.prepared_location()?, |wanted| self.key(wanted), metrics.clone()).await?;
        App::new(store, options, clock, metrics)
    }

    pub fn first_admin(&self) -> Result<FirstAdmin> {
        let password = self
            .initial_pass
            .as_deref()
            .map(without_line_end)
            .filter(|password| !password.is_empty())
            .unwrap_or(password::DEFAULT);
        Ok(FirstAdmin {
            nick: Nick::parse("nick", given(&self.initial_user).unwrap_or("admin"))
                .map_err(|error| error.within("PORTERO_INITIAL_USER"))?,
            password: Password::of_any_strength("password", password)
                .map_err(|error| error.within("PORTERO_INITIAL_PASS"))?,
            email: Email::optional("email", given(&self.initial_email).unwrap_or_default())
                .map_err(|error| error.within("PORTERO_INITIAL_EMAIL"))?,
        })
    }

    pub(super) fn sessions(&self) -> SessionLifetime {
        SessionLifetime { idle: days(self.session_idle_days), total: days(self.session_max_days) }
    }

    fn options(&self) -> Result<Options> {
        let reset_url = given(&self.reset_url).map(reset_template).transpose()?;
        let mailer = match (given(&self.smtp_url), given(&self.mail_from), &reset_url) {
            (None, None, _) => None,
            (None, Some(_), _) => {
                tracing::warn!("PORTERO_MAIL_FROM is set, but without PORTERO_SMTP_URL no mail is sent.");
                None
            }
            (Some(url), Some(from), Some(reset_url)) => {
                Some(Mailer::new(url, from, &[given(&self.public_url).unwrap_or_default(), reset_url])?)
            }
            _ => {
                return Err(Error::malformed(
                    "With PORTERO_SMTP_URL, set PORTERO_MAIL_FROM and PORTERO_RESET_URL too.",
                ));
            }
        };
        let audit_retention = (self.audit_retention_days > 0).then(|| days(self.audit_retention_days));
        Ok(Options { sessions: self.sessions(), audit_retention, reset_url, mailer })
    }
}

/// A URL with `{token}` where the token goes. Without that mark, it goes into the parameter `token`.
fn reset_template(url: &str) -> Result<String> {
    if !Url::parse(url).is_ok_and(|url| url.has_host()) {
        return Err(Error::malformed("PORTERO_RESET_URL looks like https://app.example.com/reset#{token}."));
    }
    if url.replace("{token}", "").contains('{') {
        tracing::warn!("PORTERO_RESET_URL has braces that stay as they are. Only {{token}} is replaced.");
    }
    let separator = if url.contains('?') { '&' } else { '?' };
    Ok(if url.contains("{token}") { url.to_owned() } else { format!("{url}{separator}token={{token}}") })
}
