//! Sends mail over SMTP.

use std::time::Duration;

use lettre::message::Mailbox;
use lettre::message::header::ContentType;
use lettre::{AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor};
use url::Url;

use crate::domain::error::{Error, Result};
use crate::domain::names::Email;
use crate::domain::origin::is_loopback;

const ATTEMPT_LIMIT: Duration = Duration::from_secs(30);
/// The pause before each attempt, in seconds.
const PAUSES: [u64; 4] = [0, 1, 10, 60];

pub struct Letter {
    pub to: Email,
    pub subject: &'static str,
    pub body: String,
}

pub struct Mailer {
    transport: AsyncSmtpTransport<Tokio1Executor>,
    from: Mailbox,
}

impl Mailer {
    /// Mail carries reset links, so it travels in the clear only to this machine.
    pub fn new(smtp_url: &str, from: &str) -> Result<Self> {
        let wrong = || {
            Error::malformed(
                "PORTERO_SMTP_URL looks like smtps://USER:PASSWORD@HOST, or smtp://USER:PASSWORD@HOST:587 for STARTTLS.",
            )
        };
        let mut url = Url::parse(smtp_url).map_err(|_| wrong())?;
        if url.scheme() == "smtp" && !is_loopback(url.host_str().unwrap_or_default()) {
            url.set_query(Some("tls=required"));
        }
        Ok(Self {
            transport: AsyncSmtpTransport::<Tokio1Executor>::from_url(url.as_str())
                .map_err(|_| wrong())?
                .build(),
            from: from.parse().map_err(|_| {
                Error::malformed(
                    "PORTERO_MAIL_FROM looks like no-reply@example.com, or Acme <no-reply@example.com>.",
                )
            })?,
        })
    }

    /// Tries a few times, and logs a failure: by now nobody is waiting for the answer.
    pub async fn deliver(&self, letter: Letter) {
        let message = match self.message(letter) {
            Ok(message) => message,
            Err(error) => return tracing::error!(%error, "a mail could not be written"),
        };
        for (attempt, pause) in (1..).zip(PAUSES) {
            tokio::time::sleep(Duration::from_secs(pause)).await;
            match tokio::time::timeout(ATTEMPT_LIMIT, self.transport.send(message.clone())).await {
                Ok(Ok(_)) => return,
                Ok(Err(error)) if error.is_permanent() => {
                    return tracing::error!(%error, "the mail server refused a mail");
                }
                Ok(Err(error)) => tracing::warn!(%error, attempt, "a mail was not sent"),
                Err(_) => tracing::warn!(attempt, "the mail server does not answer"),
            }
        }
        tracing::error!("gave up on a mail");
    }

    fn message(&self, letter: Letter) -> Result<Message> {
        let to = Mailbox::new(None, letter.to.parse().map_err(Error::internal)?);
        let id = format!("<{}@{}>", u128::from_ne_bytes(crate::crypto::random()?), self.from.email.domain());
        let builder =
            Message::builder().message_id(Some(id)).from(self.from.clone()).to(to).subject(letter.subject);
        builder.header(ContentType::TEXT_PLAIN).body(letter.body).map_err(Error::internal)
    }
}
