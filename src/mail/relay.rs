//! Reads `PORTERO_SMTP_URL`.

use lettre::transport::smtp::authentication::Credentials;
use lettre::transport::smtp::client::{Tls, TlsParameters};
use lettre::transport::smtp::extension::ClientId;
use lettre::{AsyncSmtpTransport, Tokio1Executor};
use percent_encoding::percent_decode_str;
use url::Url;

use super::address::host_name;
use crate::domain::error::{Error, Result};
use crate::domain::names::quoted;
use crate::domain::origin::is_loopback;

pub type Transport = AsyncSmtpTransport<Tokio1Executor>;
type Encryption = fn(TlsParameters) -> Tls;

/// The relay is greeted with the URL's path, or else with `own_name`.
pub fn transport(url: &str, own_name: String) -> Result<Transport> {
    let url = Url::parse(url).map_err(|_| malformed())?;
    // A password with a bare `/`, `?` or `#` ends the host early, and its tail would be logged or sent.
    if [url.path(), url.fragment().unwrap_or_default()].iter().any(|part| part.contains('@'))
        || url
            .query_pairs()
            .any(|(name, value)| name.contains('@') || (value.contains('@') && url.password().is_none()))
    {
        return Err(malformed());
    }
    let host = decoded(url.host_str().ok_or_else(malformed)?)?;
    let host = host_name(&host).unwrap_or_else(|| host.trim_matches(['[', ']']).to_owned());
    let greeting = match decoded(url.path().trim_matches('/'))? {
        path if path.is_empty() => own_name,
        path if path.contains(|each: char| each.is_control() || each.is_whitespace()) => {
            return Err(malformed());
        }
        path => host_name(&path).unwrap_or(path),
    };
    let (encryption, usual_port) = encryption(&url)?;
    warn_of_what_will_not_work(&url);

    let mut builder = Transport::builder_dangerous(&host)
        .port(url.port().unwrap_or(usual_port))
        .hello_name(ClientId::Domain(greeting));
    if let Some(encryption) = encryption {
        builder = builder.tls(encryption(TlsParameters::new(host).map_err(|_| malformed())?));
    }
    if let Some(password) = url.password() {
        builder = builder.credentials(Credentials::new(decoded(url.username())?, decoded(password)?));
    }
    Ok(builder.build())
}

/// With its usual port. Mail carries reset links, so it travels in the clear only to this machine.
fn encryption(url: &Url) -> Result<(Option<Encryption>, u16)> {
    let is_local = url.host_str().is_some_and(is_loopback);
    let asked = url.query_pairs().find(|(name, _)| name == "tls").map(|(_, value)| value);
    let asked = asked.as_deref();
    if !is_local && asked.is_some_and(|asked| asked != "required") {
        tracing::warn!("PORTERO_SMTP_URL: tls is ignored, since mail to another machine always needs TLS.");
    }
    match (url.scheme(), asked) {
        ("smtps", _) => Ok((Some(Tls::Wrapper), 465)),
        ("smtp", _) if !is_local || asked == Some("required") => Ok((Some(Tls::Required), 587)),
        ("smtp", Some("opportunistic")) => Ok((Some(Tls::Opportunistic), 587)),
        ("smtp", None) => Ok((None, 25)),
        _ => Err(malformed()),
    }
}

fn warn_of_what_will_not_work(url: &Url) {
    for (name, _) in url.query_pairs().filter(|(name, _)| name != "tls") {
        tracing::warn!("PORTERO_SMTP_URL: the parameter {} is ignored. The only one is tls.", quoted(&name));
    }
    if !url.username().is_empty() && url.password().is_none() {
        tracing::warn!(
            "PORTERO_SMTP_URL has a user but no password, so Portero does not sign in to the relay."
        );
    }
    match (url.scheme(), url.port()) {
        ("smtp", Some(465)) => tracing::warn!("PORTERO_SMTP_URL: port 465 usually needs smtps://."),
        ("smtps", Some(port @ (25 | 587))) => {
            tracing::warn!("PORTERO_SMTP_URL: port {port} usually needs smtp://, which uses STARTTLS.");
        }
        _ => {}
    }
}

fn decoded(text: &str) -> Result<String> {
    Ok(percent_decode_str(text).decode_utf8().map_err(|_| malformed())?.into_owned())
}

fn malformed() -> Error {
    Error::malformed(
        "PORTERO_SMTP_URL looks like smtps://USER:PASSWORD@HOST, or smtp://USER:PASSWORD@HOST:587 for STARTTLS. Percent-encode any special character in the password.",
    )
}
