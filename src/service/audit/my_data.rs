//! All that is stored about the caller, without secrets and without what belongs to others.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::rule::Rule;
use crate::domain::accounts::mailbox::Mailbox;
use crate::domain::accounts::scope::Scope;
use crate::domain::accounts::user::User;
use crate::domain::accounts::user_data::DataKind;
use crate::domain::audit::event::{Event, EventFilter, INVITED_BY};
use crate::domain::error::{Error, Result};
use crate::domain::time::Time;
use crate::service::App;
use crate::service::authority::Authority;
use crate::store::connection::sql::Sql;
use crate::store::tables::events::{self, EventSet};
use crate::store::tables::invitations::InvitationSet;
use crate::store::tables::{credentials, identities, passkeys, user_data, users};

const MAX_EVENTS: usize = 2_000;
const INVITATIONS: &str = "invitation.";

pub static MY_DATA: Rule = Rule::SESSION;

pub async fn my_data(app: &Arc<App>, authority: &Authority, events_before: Option<i64>) -> Result<Value> {
    let operation = app.open(authority, &MY_DATA).await?;
    // Each read goes by an index and is bounded, so rows count against the request, but a slow database does not.
    let (sql, catalog, now) = (app.store.key_reader(), operation.catalog(), app.now());
    let id = operation.caller()?.user().id;
    let user = users::by_id(&sql, id).await?.ok_or_else(Error::unauthenticated)?;
    app.store.chain_waiting_events().await?;
    let (events, more_before) = own_events(&sql, &user, events_before.unwrap_or(i64::MAX)).await?;

    let roles = user.held_in_order(&catalog, now).into_iter().map(|(held, role)| {
        let company = catalog.companies.label(held.company);
        json!({ "role": &*role.code, "companyId": held.company, "company": company, "expiresAt": time(held.expires_at) })
    });
    let roles = Value::from_iter(roles);
    let (sessions, keys): (Vec<_>, Vec<_>) =
        credentials::of_users(&sql, vec![id]).await?.into_iter().partition(|it| it.key_name.is_none());
    let sessions = Value::from_iter(sessions.iter().map(|it| {
        json!({ "createdAt": time(it.created_at), "lastActivity": time(it.last_activity), "ip": it.ip, "browser": it.browser })
    }));
    let keys = Value::from_iter(keys.iter().map(|it| {
        json!({
            "name": it.key_name, "createdAt": time(it.created_at), "lastActivity": time(it.last_activity),
            "expiresAt": time(it.key_expires_at), "ip": it.ip, "browser": it.browser,
        })
    }));
    let passkeys = Value::from_iter(passkeys::of_users(&sql, vec![id]).await?.iter().map(|it| {
        json!({ "name": it.name, "createdAt": time(it.created_at), "lastUsedAt": time(it.last_used_at) })
    }));
    let identities = Value::from_iter(identities::of_users(&sql, vec![id]).await?.iter().map(|it| {
        json!({
            "issuer": it.issuer, "subject": it.subject, "label": it.label,
            "email": it.email.as_deref(), "sharedEmail": it.shared_email.as_deref(),
            "createdAt": time(it.created_at), "lastUsedAt": time(it.last_used_at),
        })
    }));
    let (metadata, preferences) =
        (data(&sql, DataKind::Metadata, id).await?, data(&sql, DataKind::Preferences, id).await?);
    let invitations = invitations(&sql, &user, &catalog, now).await?;
    Ok(json!({
        "user": account(&user, &catalog), "metadata": metadata, "preferences": preferences, "roles": roles,
        "sessions": sessions, "keys": keys, "passkeys": passkeys, "identities": identities, "invitations": invitations,
        "events": events, "moreEventsBefore": more_before.map(|seq| seq.to_string()),
    }))
}

fn account(user: &User, catalog: &Catalog) -> Value {
    json!({
        "id": user.id.to_string(),
        "nick": &*user.nick,
        "name": user.name,
        "email": user.email.as_deref(),
        "emailVerified": user.email_verified(),
        "admin": user.admin,
        "level": user.level,
        "langCode": user.lang_code.as_deref(),
        "homepage": catalog.pages.label(user.homepage),
        "companyId": user.company,
        "warehouse": catalog.warehouses.label(user.warehouse),
        "series": catalog.series.label(user.series),
        "agent": catalog.agents.label(user.agent),
        "hasPassword": user.has_password,
        "twoFactorEnabled": user.two_factor_enabled,
        "createdAt": time(user.created_at),
        "lastActivity": time(user.last_activity),
        "lastIp": user.last_ip,
        "lastBrowser": user.last_browser,
    })
}

async fn data(sql: &Sql, kind: DataKind, user: Id) -> Result<Value> {
    let text = user_data::of_users(sql, kind, vec![user]).await?.remove(&user);
    text.map_or(Ok(Value::Null), |text| serde_json::from_str(&text).map_err(Error::internal))
}

/// Only to a confirmed address, or anyone could look into another's.
async fn invitations(sql: &Sql, user: &User, catalog: &Catalog, now: Time) -> Result<Value> {
    let mailbox =
        user.email.as_ref().filter(|_| user.email_confirmed).and_then(|email| Mailbox::of(email).ok());
    let open =
        InvitationSet::within(&Scope::All, now).sent_to(sql, mailbox.as_slice(), vec![user.id]).await?;
    Ok(Value::from_iter(open.iter().map(|it| {
        json!({ "email": &*it.email, "company": catalog.companies.label(it.company), "expiresAt": time(it.expires_at) })
    })))
}

/// The newest, and the number below which there are more.
async fn own_events(sql: &Sql, user: &User, below: i64) -> Result<(Value, Option<i64>)> {
    let by = EventFilter { actor_id: Some(user.id), ..EventFilter::default() };
    let about = EventFilter { user_id: Some(user.id), ..EventFilter::default() };
    let address = user.email.as_deref().filter(|_| user.email_confirmed);
    let invited = address.map(|address| EventFilter {
        target: Some(address.to_owned()),
        action: Some(INVITATIONS.to_owned()),
        ..EventFilter::default()
    });
    let mut numbers = Vec::new();
    for filter in [by, about].into_iter().chain(invited) {
        numbers.extend(EventSet::new(&filter, None).numbers_below(sql, below, MAX_EVENTS as u64 + 1).await?);
    }
    numbers.sort_by(|one, other| other.cmp(one));
    numbers.dedup();
    let more_before = (numbers.len() > MAX_EVENTS).then(|| numbers[MAX_EVENTS - 1]);
    numbers.truncate(MAX_EVENTS);
    Ok((
        events::numbered(sql, numbers)
            .await?
            .into_iter()
            .map(|event| own_part(event, user.id, address))
            .collect(),
        more_before,
    ))
}

fn own_part(mut event: Event, user: Id, address: Option<&str>) -> Value {
    let (is_by, is_about) = (event.actor_id == Some(user), event.user_id == Some(user));
    let invited = event
        .target
        .filter(|to| event.action.starts_with(INVITATIONS) && (is_about || Some(&**to) == address));
    event.changes.retain(|change| is_about && change.field != INVITED_BY);
    json!({
        "id": event.seq.to_string(), "at": time(event.at), "action": event.action, "byYou": is_by, "aboutYou": is_about || invited.is_some(),
        "invitedAddress": invited,
        "companyId": event.company_id, "ip": event.ip.filter(|_| is_by || event.actor_id.is_none()), "changes": event.changes,
    })
}

fn time(time: impl Into<Option<Time>>) -> Option<String> {
    time.into().map(|time| time.to_string())
}
