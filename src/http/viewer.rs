//! `/portero/viewer`: who is asking and all that they may do, for a backend that then decides for itself.

use std::collections::BTreeMap;
use std::sync::Arc;

use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use serde::{Serialize, Serializer};
use serde_json::json;

use super::origins::Source;
use super::reply::Refusal;
use super::{Arrival, Site, client, parameter};
use crate::domain::Id;
use crate::domain::access::summary::{InCompany, List, Summary};
use crate::domain::accounts::user;
use crate::domain::error::{Code, Error, Result};
use crate::domain::sign_in::credential::Caller;
use crate::service::access::checks::own_account;
use crate::service::authority::Authority;

pub const PATH: &str = "/portero/viewer";

#[derive(Serialize)]
struct Viewer<'a> {
    user: User<'a>,
    key: Option<Key<'a>>,
    actor: Option<Person<'a>>,
    rights: Rights<'a>,
    companies: BTreeMap<Id, Company<'a>>,
}

#[derive(Serialize)]
struct Person<'a> {
    id: String,
    nick: &'a str,
    name: Option<&'a str>,
}

#[derive(Serialize)]
struct User<'a> {
    #[serde(flatten)]
    person: Person<'a>,
    agent: Option<&'a str>,
}

#[derive(Serialize)]
struct Key<'a> {
    id: String,
    name: &'a str,
    narrow: bool,
}

#[derive(Serialize)]
struct Company<'a> {
    slug: Option<&'a str>,
    plan: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    suspended: bool,
    rights: Rights<'a>,
    #[serde(skip_serializing_if = "Rights::is_empty")]
    withheld: Rights<'a>,
}

/// How rights are written. A backend reads one text much faster than hundreds.
#[derive(Clone, Copy)]
enum Form {
    List,
    Text,
}

impl Form {
    fn named(name: Option<&str>) -> Result<Self> {
        match name {
            None | Some("list") => Ok(Self::List),
            Some("text") => Ok(Self::Text),
            Some(_) => Err(Error::invalid("rights", "Give rights=list or rights=text.")),
        }
    }
}

struct Rights<'a>(&'a List, Form);

impl Rights<'_> {
    fn is_empty(&self) -> bool {
        self.0.text().is_empty()
    }
}

impl Serialize for Rights<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self(list, Form::List) => serializer.collect_seq(list.text().split_terminator(' ')),
            Self(list, Form::Text) => serializer.serialize_str(list.text()),
        }
    }
}

fn person(user: &user::User) -> Person<'_> {
    Person { id: user.id.to_string(), nick: &user.nick, name: user.name.as_deref() }
}

pub async fn viewer(site: &Site, arrival: &Arrival, head: Parts) -> Response {
    if head.method != Method::GET && head.method != Method::HEAD {
        return (StatusCode::METHOD_NOT_ALLOWED, [(header::ALLOW, "GET, HEAD")]).into_response();
    }
    let described = caller(site, arrival, &head).await.and_then(|caller| describe(&caller, &head.uri));
    let mut response = described.map_or_else(|error| refusal(error, arrival), IntoResponse::into_response);
    response.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static("application/json"));
    response
}

/// A backend passes on `Origin` and `Sec-Fetch-Site`, so that the cookie counts as it would on `/graphql`.
async fn caller(site: &Site, arrival: &Arrival, head: &Parts) -> Result<Arc<Caller>> {
    let source = Source::of(site, arrival, &head.headers).await.map_err(|Refusal(_, error)| error)?;
    let client = client::identify(&site.web, arrival, &head.headers, source.cookie_counts());
    own_account(&site.app, &Authority::request(client.origin, client.token)).await
}

fn describe(caller: &Caller, asked: &Uri) -> Result<Vec<u8>> {
    let form = Form::named(parameter(asked, "rights").as_deref())?;
    let pages = parameter(asked, "pages");
    let pages = pages.as_ref().map(|names| Vec::from_iter(names.split(',')));
    let (subject, credential) = (caller.account.subject(), &caller.credential);
    let summary = Summary::of(subject, pages.as_deref())?;
    let companies = summary.companies.iter().map(|InCompany { company, rights, withheld }| {
        let (slug, plan) = (company.slug.as_deref(), subject.catalog.plans.label(company.plan));
        let (rights, withheld) = (Rights(rights, form), Rights(withheld, form));
        (company.id, Company { slug, plan, suspended: company.suspended, rights, withheld })
    });
    let key = |name| Key { id: credential.id.to_string(), name, narrow: credential.scope.is_some() };
    let viewer = Viewer {
        user: User { person: person(subject.user), agent: subject.agent() },
        key: credential.key_name.as_deref().map(key),
        actor: caller.account.actor().map(|actor| person(actor)),
        rights: Rights(&summary.rights, form),
        companies: companies.collect(),
    };
    serde_json::to_vec(&viewer).map_err(Error::internal)
}

fn refusal(mut error: Error, arrival: &Arrival) -> Response {
    if error.code == Code::Internal {
        tracing::error!(request_id = &*arrival.request_id, cause = error.message, "internal error");
        error = Error::unavailable();
    }
    let body = json!({ "code": error.code(), "message": error.message }).to_string();
    match error.code {
        Code::Unauthenticated => {
            (StatusCode::UNAUTHORIZED, [(header::WWW_AUTHENTICATE, "Bearer")], body).into_response()
        }
        Code::Unavailable => (StatusCode::SERVICE_UNAVAILABLE, body).into_response(),
        Code::Validation | Code::LimitExceeded => (StatusCode::BAD_REQUEST, body).into_response(),
        _ => (StatusCode::FORBIDDEN, body).into_response(),
    }
}
