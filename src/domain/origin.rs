//! Where a request comes from.

use std::net::{IpAddr, Ipv6Addr};

const MAX_BROWSER: usize = 200;

/// Empty for the command line.
#[derive(Clone, Default)]
pub struct Origin {
    pub address: Option<IpAddr>,
    /// The User-Agent header as it arrived.
    pub user_agent: Option<String>,
}

impl Origin {
    /// In canonical form, which is never longer than 39 characters.
    pub fn ip(&self) -> Option<String> {
        self.address.map(|address| address.to_canonical().to_string())
    }

    /// What the throttle counts by. An IPv6 customer has a whole /64 to choose addresses from.
    pub fn network(&self) -> String {
        match self.address.map(|address| address.to_canonical()) {
            Some(IpAddr::V6(address)) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).to_string(),
            _ => self.ip().unwrap_or_default(),
        }
    }

    /// HTML-escaped, and cut to length between entities.
    pub fn browser(&self) -> Option<String> {
        let mut escaped = String::new();
        let mut length = 0;
        for character in
            self.user_agent.as_deref()?.trim().chars().filter(|character| !character.is_control())
        {
            let entity = match character {
                '<' => Some("&lt;"),
                '>' => Some("&gt;"),
                '"' => Some("&quot;"),
                '\'' => Some("&#39;"),
                _ => None,
            };
            length += entity.map_or(1, str::len);
            match entity {
                _ if length > MAX_BROWSER => break,
                Some(entity) => escaped.push_str(entity),
                None => escaped.push(character),
            }
        }
        Some(escaped).filter(|escaped| !escaped.is_empty())
    }
}

/// Whether a URL's host is this machine.
pub fn is_loopback(host: &str) -> bool {
    let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
    host == "localhost" || host.ends_with(".localhost") || address.is_ok_and(|address| address.is_loopback())
}
