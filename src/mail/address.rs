//! Addresses and host names in the forms that every relay takes.

use lettre::Address;
use lettre::message::Mailbox;
use url::{Host, Url};

use crate::domain::origin::is_loopback;

/// With the domain in Punycode. Only what stands before the `@` can still need SMTPUTF8.
pub fn portable(address: &str) -> Option<Address> {
    let (user, domain) = address.rsplit_once('@')?;
    if domain.is_ascii() {
        Address::new(user, domain).ok()
    } else {
        Address::new(user, host_name(domain)?).ok()
    }
}

/// Also takes a name whose quotes are missing, as in `Acme, S.L. <no-reply@example.com>`.
pub fn sender(text: &str) -> Option<Mailbox> {
    let Mailbox { name, email } = text.parse().ok().or_else(|| {
        let (name, address) = text.strip_suffix('>')?.split_once('<')?;
        let name = Some(name.trim().trim_matches('"').to_owned()).filter(|name| !name.contains('@'))?;
        Some(Mailbox::new(Some(name), address.trim().parse().ok()?))
    })?;
    if name.as_ref().is_some_and(|name| name.contains(char::is_control)) {
        return None;
    }
    Some(Mailbox::new(name, portable(email.as_ref())?))
}

/// In ASCII. None for an IP address, and for what is no name.
pub fn host_name(text: &str) -> Option<String> {
    // The parser would read `%` as an escape, and so name another host.
    let Host::Domain(name) = Host::parse(text).ok().filter(|_| !text.contains('%'))? else { return None };
    let name = name.trim_end_matches('.');
    name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-_".contains(&byte)).then(|| name.to_owned())
}

/// The name to greet a relay with. Strict ones want a full name that resolves, which the machine's own
/// seldom is, least of all in a container.
pub fn own_name(own_urls: &[&str], from: &Mailbox) -> String {
    let hosts = own_urls.iter().filter_map(|url| host_name(Url::parse(url).ok()?.domain()?));
    let mut names = hosts.filter(|name| name.contains('.') && !is_loopback(name));
    names.next().unwrap_or_else(|| from.email.domain().to_owned())
}
