//! Who sent a request: their address, and their session cookie or bearer token.

use std::net::{IpAddr, SocketAddr};

use axum::http::{HeaderMap, HeaderValue, header};
use tower_cookies::Cookie;
use tower_cookies::cookie::{SameSite, time};

use super::Arrival;
use crate::config::Web;
use crate::crypto::token::TokenHash;
use crate::domain::origin::Origin;
use crate::graphql::state::{Client, CookieChange};

/// A bearer token goes before the cookie, even if it is no good.
pub fn identify(web: &Web, arrival: &Arrival, headers: &HeaderMap, cookie_counts: bool) -> Client {
    let token = match authorization(headers) {
        Some(token) => TokenHash::of_credential(token),
        None if cookie_counts => session_cookie(&web.cookie_name, headers),
        None => None,
    };
    let user_agent =
        headers.get(header::USER_AGENT).map(|value| String::from_utf8_lossy(value.as_bytes()).into_owned());
    Client {
        origin: Origin { address: Some(address(web, arrival.peer, headers)), user_agent },
        token,
        request_id: arrival.request_id.clone(),
        takes_cookies: true,
    }
}

pub fn authorization(headers: &HeaderMap) -> Option<&str> {
    bearer(headers.get(header::AUTHORIZATION)?.to_str().ok()?)
}

pub fn bearer(authorization: &str) -> Option<&str> {
    let (scheme, token) = authorization.trim().split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim())
}

/// Other apps' cookies may hold any bytes, so the header is read leniently. Of two with our name,
/// browsers send the newer one last.
fn session_cookie(name: &str, headers: &HeaderMap) -> Option<TokenHash> {
    headers.get_all(header::COOKIE).iter().rev().find_map(|header| {
        let cookies = Cookie::split_parse(String::from_utf8_lossy(header.as_bytes())).flatten();
        TokenHash::of_credential(cookies.filter(|cookie| cookie.name() == name).last()?.value_trimmed())
    })
}

pub fn set_cookie(web: &Web, change: CookieChange) -> Option<HeaderValue> {
    let (value, lifetime) = match change {
        CookieChange::Set(key) => (key, time::Duration::try_from(web.cookie_lifetime).ok()?),
        CookieChange::Remove => (String::new(), time::Duration::ZERO),
    };
    let mut cookie = Cookie::build((&web.cookie_name, value))
        .path("/")
        .http_only(true)
        .same_site(SameSite::Lax)
        .secure(web.is_https())
        .max_age(lifetime);
    if let Some(domain) = &web.cookie_domain {
        cookie = cookie.domain(domain.clone());
    }
    HeaderValue::try_from(cookie.to_string()).ok()
}

/// Each proxy appends the address that it saw, so only the right end of the header can be believed:
/// the client is the first hop from there that is not a trusted proxy.
fn address(web: &Web, peer: IpAddr, headers: &HeaderMap) -> IpAddr {
    let trusted = |address: &IpAddr| web.trusted_proxies.iter().any(|range| range.contains(address));
    if !trusted(&peer) {
        return peer;
    }
    let mut hops = headers
        .get_all("x-forwarded-for")
        .into_iter()
        .rev()
        .flat_map(|header| header.as_bytes().rsplit(|byte| *byte == b','));
    let mut address = peer;
    while let Some(hop) = hops.next().filter(|_| trusted(&address)).and_then(parse_hop) {
        address = hop;
    }
    address
}

fn parse_hop(hop: &[u8]) -> Option<IpAddr> {
    let hop = str::from_utf8(hop).ok()?.trim();
    let address = hop
        .trim_matches(['[', ']'])
        .parse::<IpAddr>()
        .or_else(|_| hop.parse::<SocketAddr>().map(|socket| socket.ip()));
    address.ok().map(|address| address.to_canonical())
}
