//! Sends mail over SMTP.

mod address;
mod relay;
pub mod texts;

use std::io::Write;
use std::time::Duration;

use lettre::address::Envelope;
use lettre::message::Mailbox;
use lettre::message::header::{ContentType, HeaderName, HeaderValue, MIME_VERSION_1_0};
use lettre::{AsyncTransport, Message};

pub use self::address::host_name;
use self::texts::Texts;
use crate::domain::error::{Error, Result};
use crate::domain::names::Email;

const ATTEMPT_LIMIT: Duration = Duration::from_secs(30);
/// The pause before each attempt, in seconds.
const PAUSES: [u64; 4] = [0, 1, 10, 60];

pub struct Letter {
    pub to: Email,
    pub subject: String,
    pub body: String,
}

pub struct Mailer {
    /// None in the demo, whose mail is printed.
    smtp: Option<Smtp>,
    pub texts: Texts,
}

struct Smtp {
    transport: relay::Transport,
    from: Mailbox,
}

impl Mailer {
    /// `own_urls` are where this installation may be found, the likeliest first.
    pub fn new(smtp_url: &str, from: &str, own_urls: &[&str], texts: Texts) -> Result<Self> {
        let from = address::sender(from).ok_or_else(|| {
            Error::malformed(
                "PORTERO_MAIL_FROM looks like no-reply@example.com, or Acme <no-reply@example.com>.",
            )
        })?;
        let transport = relay::transport(smtp_url, address::own_name(own_urls, &from))?;
        Ok(Self { smtp: Some(Smtp { transport, from }), texts })
    }

    pub fn printing(texts: Texts) -> Self {
        Self { smtp: None, texts }
    }

    pub async fn deliver(&self, letter: Letter) {
        match &self.smtp {
            Some(smtp) => smtp.deliver(letter).await,
            None => {
                let Letter { to, subject, body } = letter;
                let _ = writeln!(std::io::stdout(), "\nMail to {to}: {subject}\n\n{body}");
            }
        }
    }
}

impl Smtp {
    /// Tries a few times, and logs a failure: by now nobody is waiting for the answer.
    async fn deliver(&self, letter: Letter) {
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
                Ok(Err(error)) if error.is_client() => {
                    return tracing::error!(%error, "the mail server lacks what a mail needs");
                }
                Ok(Err(error)) => tracing::warn!(%error, attempt, "a mail was not sent"),
                Err(_) => tracing::warn!(attempt, "the mail server does not answer"),
            }
        }
        tracing::error!("gave up on a mail");
    }

    fn message(&self, letter: Letter) -> Result<Message> {
        let to = address::portable(&letter.to)
            .ok_or_else(|| Error::malformed("the recipient's domain is no host name"))?;
        let envelope =
            Envelope::new(Some(self.from.email.clone()), vec![to.clone()]).map_err(Error::internal)?;
        let id = format!("<{}@{}>", u128::from_ne_bytes(crate::crypto::random()?), self.from.email.domain());
        // RFC 3834: no out-of-office reply should answer it, quoting its link.
        let automatic =
            HeaderValue::new(HeaderName::new_from_ascii_str("Auto-Submitted"), "auto-generated".to_owned());
        Message::builder()
            .envelope(envelope)
            .message_id(Some(id))
            .from(self.from.clone())
            .to(to.into())
            .subject(letter.subject)
            .raw_header(automatic)
            .header(MIME_VERSION_1_0)
            .header(ContentType::TEXT_PLAIN)
            .body(letter.body)
            .map_err(Error::internal)
    }
}
