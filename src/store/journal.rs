//! The journal's hash chain: appending to it, verifying it, and pruning its old end.
//!
//! An event's hash covers its fields and a link derived from the hash before it. The head stores
//! only the newest link, so whoever lacks the key cannot point the head at an earlier event.
//!
//! Events keep their hashes when the key is rotated. The first event under the new key covers the last
//! link under the old one, so not even a holder of the old key can alter what came before.
//!
//! An event from which a person was erased keeps its hash too, and gets a seal over what is left.

use portero_entity::{event, head};
use sea_orm::sea_query::Expr;
use sea_orm::{
    ActiveModelTrait, ColumnTrait, ConnectionTrait, EntityTrait, FromQueryResult, IntoActiveModel,
    QueryFilter, QueryOrder, QuerySelect, QueryTrait,
};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::connection::change::Change;
use super::connection::sql::Sql;
use crate::crypto::key::SecretKey;
use crate::crypto::keyring::Keyring;
use crate::domain::Id;
use crate::domain::access::records::{Company, Record};
use crate::domain::audit::action::Action;
use crate::domain::audit::event::{Entry, Touch};
use crate::domain::error::{Code, Error, Result};
use crate::domain::names::{Nick, fold};
use crate::domain::time::Time;

const BATCH: u64 = 2_000;

/// Who the journal says made a write.
#[derive(Default)]
pub struct Signature {
    pub actor: Option<(Id, Nick)>,
    pub ip: Option<String>,
}

pub(super) fn first_head(key: &SecretKey) -> head::Model {
    head::Model {
        id: 1,
        seq: 0,
        link: link(key, ""),
        pruned_seq: 0,
        pruned_hash: String::new(),
        pruned_seal: seal(key, 0, ""),
        last_id: 0,
        last_company_id: 0,
        key_check: key.check(),
        retired_keys: None,
    }
}

/// Every advance of the view passes here, and so every write. A rotation is an event, which means that
/// no server answers without having passed.
pub(super) fn require_keys(head: &head::Model, keys: &Keyring) -> Result<()> {
    if head.key_check.eq_ignore_ascii_case(&keys.current.check())
        && head.retired_keys.as_deref() == keys.sealed()
    {
        return Ok(());
    }
    Err(Error::new(
        Code::Unavailable,
        "The database's secret key has changed since this server started. Restart it with the present key.",
    ))
}

/// For a write of something that release 0.2.0 would read as wider than it is, such as a suspension. A server of
/// that release compares the key's check letter by letter, so with capitals there it stops answering.
pub(super) fn shut_out_older_servers(head: &mut head::Model) {
    head.key_check.make_ascii_uppercase();
}

/// Makes the head the new key's. A seal that was broken stays so, and the link is left for the next
/// event to cover: a rotation vouches for nothing that did not verify before it.
pub(super) fn hand_over(head: &mut head::Model, old: &Keyring, new: &Keyring) {
    if Verified::start(head, old).is_ok() {
        head.pruned_seal = seal(&new.current, head.pruned_seq, &head.pruned_hash);
    }
    let was_shut = head.key_check.bytes().any(|byte| byte.is_ascii_uppercase());
    (head.key_check, head.retired_keys) = (new.current.check(), new.sealed().map(str::to_owned));
    if was_shut {
        shut_out_older_servers(head);
    }
}

pub(super) async fn head(sql: &Sql) -> Result<head::Model> {
    head::Entity::find().one(sql).await?.ok_or_else(no_head)
}

/// Also whether any event waits to be chained.
pub(super) async fn head_and_waiting(sql: &Sql) -> Result<(head::Model, bool)> {
    let first_waiting = Expr::cust("(SELECT MIN(id) FROM portero_waiting_events)");
    let select = head::Entity::find().expr_as(first_waiting, "waiting");
    let row = sql.query_one(select.as_query()).await?.ok_or_else(no_head)?;
    Ok((head::Model::from_query_result(&row, "")?, row.try_get::<Option<Id>>("", "waiting")?.is_some()))
}

fn no_head() -> Error {
    Error::internal("the journal's head row is missing")
}

pub(super) async fn store_head(sql: &Sql, head: head::Model) -> Result<()> {
    head::Entity::update_many().set(head.into_active_model().reset_all()).run(sql).await
}

/// An event that has no place in the chain yet. It may wait across an upgrade, so its JSON must stay readable.
#[derive(Serialize, Deserialize)]
pub(super) struct Draft {
    at: i64,
    action: String,
    actor: Option<(Id, String)>,
    target: Option<String>,
    ip: Option<String>,
    changes: String,
    touch: String,
    user: Option<Id>,
    company: Option<Id>,
}

impl Draft {
    pub fn new(entry: Entry, by: &Signature, at: Time) -> Result<Self> {
        Ok(Self {
            at: at.0,
            action: entry.action.name().to_owned(),
            actor: by.actor.as_ref().map(|(id, nick)| (*id, nick.to_string())),
            target: entry.target,
            ip: by.ip.clone(),
            changes: serde_json::to_string(&entry.changes).map_err(Error::internal)?,
            touch: entry.touch.to_string(),
            user: entry.user,
            company: entry.company,
        })
    }
}

/// Stores the next events, and moves `head` on to the last.
pub(super) async fn append(
    sql: &Sql,
    head: &mut head::Model,
    drafts: Vec<Draft>,
    key: &SecretKey,
) -> Result<()> {
    let events = drafts.into_iter().map(|draft| next(head, draft, key)).collect();
    sql.insert::<event::Entity>(events, None).await
}

fn next(head: &mut head::Model, draft: Draft, key: &SecretKey) -> event::Model {
    let (actor_id, actor) = draft.actor.unzip();
    let key_of = |name: &Option<String>| name.as_deref().map(|name| fold(name).chars().take(100).collect());
    let mut event = event::Model {
        seq: head.seq + 1,
        at: draft.at,
        action: draft.action,
        actor_id,
        actor_key: key_of(&actor),
        actor,
        target_key: key_of(&draft.target),
        target: draft.target,
        ip: draft.ip,
        changes: draft.changes,
        touch: draft.touch,
        hash: String::new(),
        user_id: draft.user,
        company_id: draft.company,
        erasure_seal: None,
    };
    event.hash = hash(key, &head.link, &event);
    head.seq = event.seq;
    head.link = link(key, &event.hash);
    event
}

fn hash(key: &SecretKey, link: &str, event: &event::Model) -> String {
    key.hash("event", &[link, &fields(event, true)])
}

/// Releases 0.1.0 and 0.2.0 hashed them without `user_id` and `company_id`.
fn fields(event: &event::Model, with_ids: bool) -> String {
    let event::Model {
        seq,
        at,
        action,
        actor,
        actor_id,
        actor_key,
        target,
        target_key,
        ip,
        changes,
        touch,
        user_id,
        company_id,
        hash: _,
        erasure_seal: _,
    } = event;
    let fields = json!([seq, at, action, actor, actor_id, actor_key, target, target_key, ip, changes, touch]);
    if with_ids { json!([fields, user_id, company_id]) } else { fields }.to_string()
}

/// `before` is the hash of the event before it.
fn is_genuine(event: &event::Model, before: &str, keys: &Keyring) -> bool {
    if let Some(seal) = &event.erasure_seal {
        return *seal == erasure_seal(event, before, keys);
    }
    let (key, link) = (keys.of_event(event.seq), link(keys.of_event(event.seq - 1), before));
    event.hash == hash(key, &link, event)
        || (added_ids_agree(event) && event.hash == key.hash("event", &[&link, &fields(event, false)]))
}

/// A migration added the ids to the events of earlier releases. They must follow from what the hash does cover.
fn added_ids_agree(event: &event::Model) -> bool {
    let (touch, action) = (Touch::parse(&event.touch), &*event.action);
    let is_its_user = |id| match touch {
        Touch::User(touched) => touched == id,
        _ if action == Action::InvitationAccepted.name() => event.actor_id == Some(id),
        // These have only a nick.
        _ => event.target.is_some() && (action.ends_with(".failed") || action.starts_with("user.")),
    };
    let is_its_company = |id| match touch {
        Touch::User(_) => action.starts_with("user.role_") && event.changes.contains(&format!("@{id}\"")),
        Touch::Nothing => {
            action.starts_with("invitation.")
                && event.changes.contains(&format!(r#""companyId","from":null,"to":"{id}""#))
        }
        _ => touch == Touch::Record(Company::KIND, id),
    };
    event.user_id.is_none_or(is_its_user) && event.company_id.is_none_or(is_its_company)
}

/// It covers the hashes on both sides, so the event holds the chain together as it did before.
fn erasure_seal(event: &event::Model, before: &str, keys: &Keyring) -> String {
    keys.hash("erased event", &[before, &event.hash, &fields(event, true)])
}

/// `erased` takes the place of `original`. One that did not verify stays so: an erasure vouches for no forgery.
pub(super) fn sealed(
    erased: event::Model,
    original: &event::Model,
    before: &str,
    keys: &Keyring,
) -> event::Model {
    let seal =
        if is_genuine(original, before, keys) { erasure_seal(&erased, before, keys) } else { String::new() };
    event::Model { erasure_seal: Some(seal), ..erased }
}

fn link(key: &SecretKey, hash: &str) -> String {
    key.hash("link", &[hash])
}

fn seal(key: &SecretKey, seq: i64, hash: &str) -> String {
    key.hash("pruned", &[&seq.to_string(), hash])
}

/// The last event up to which the chain is known to be whole.
pub struct Verified {
    pub seq: i64,
    pub hash: String,
    /// How many events retention has removed.
    pub pruned: i64,
}

impl Verified {
    fn start(head: &head::Model, keys: &Keyring) -> Result<Self> {
        if head.pruned_seal != seal(&keys.current, head.pruned_seq, &head.pruned_hash) {
            return Err(Error::conflict(
                "The record of pruned events was altered, so the oldest events may be missing.",
            ));
        }
        Ok(Self { seq: head.pruned_seq, hash: head.pruned_hash.clone(), pruned: head.pruned_seq })
    }

    async fn batch(&self, sql: &Sql) -> Result<Vec<event::Model>> {
        Ok(event::Entity::find()
            .filter(event::Column::Seq.gt(self.seq))
            .order_by_asc(event::Column::Seq)
            .limit(BATCH)
            .all(sql)
            .await?)
    }

    fn step(&mut self, event: event::Model, keys: &Keyring) -> Result<()> {
        if event.seq != self.seq + 1 {
            return Err(self.missing());
        }
        if !is_genuine(&event, &self.hash, keys) {
            return Err(Error::conflict(format!("Event {} was altered.", event.seq)));
        }
        (self.seq, self.hash) = (event.seq, event.hash);
        Ok(())
    }

    fn missing(&self) -> Error {
        Error::conflict(format!("Event {} is missing.", self.seq + 1))
    }
}

/// Walks the whole chain within one snapshot. The error names the first fault.
pub async fn verify(snapshot: &Sql, keys: &Keyring) -> Result<Verified> {
    let head = head(snapshot).await?;
    let mut verified = Verified::start(&head, keys)?;
    if let Some(stray) =
        event::Entity::find().filter(event::Column::Seq.lte(head.pruned_seq)).one(snapshot).await?
    {
        return Err(Error::conflict(format!(
            "Event {} was inserted before the start of the log.",
            stray.seq
        )));
    }
    loop {
        let batch = verified.batch(snapshot).await?;
        if batch.is_empty() {
            break;
        }
        batch.into_iter().try_for_each(|event| verified.step(event, keys))?;
    }
    if head.seq != verified.seq || head.link != link(&keys.current, &verified.hash) {
        return Err(verified.missing());
    }
    Ok(verified)
}

/// Removes one batch of events from before `cutoff`, and says how many. It verifies them first, or
/// a forged date would get an event removed with a clean record.
pub(super) async fn prune(sql: &Sql, head: &mut head::Model, cutoff: Time, keys: &Keyring) -> Result<i64> {
    let mut verified = Verified::start(head, keys)?;
    for event in verified.batch(sql).await?.into_iter().take_while(|event| event.at < cutoff.0) {
        verified.step(event, keys)?;
    }
    event::Entity::delete_many()
        .filter(event::Column::Seq.between(verified.pruned + 1, verified.seq))
        .run(sql)
        .await?;
    head.pruned_seal = seal(&keys.current, verified.seq, &verified.hash);
    (head.pruned_seq, head.pruned_hash) = (verified.seq, verified.hash);
    Ok(verified.seq - verified.pruned)
}
