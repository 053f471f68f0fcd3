//! Reading and verifying the audit log.

use std::sync::Arc;

use crate::domain::access::permission::Permission;
use crate::domain::access::records::ADMIN_AUDIT;
use crate::domain::access::rule::Rule;
use crate::domain::audit::event::{Event, EventFilter};
use crate::domain::error::Result;
use crate::domain::paging::{Slice, Window};
use crate::domain::sign_in::credential::Caller;
use crate::service::App;
use crate::service::authority::Authority;
use crate::store::journal::{self, Verified};
use crate::store::tables::events::EventSet;

/// Events that a caller may list.
#[derive(Clone)]
pub struct EventList(pub(in crate::service) EventSet);

impl EventList {
    pub(in crate::service) fn new(caller: &Caller, filter: &EventFilter) -> Self {
        Self(EventSet::new(filter, caller.sees_only_own_events().then_some(caller.user())))
    }
}

pub static FIND_EVENTS: Rule = Rule::right(ADMIN_AUDIT, Permission::Access);

pub async fn find_events(app: &Arc<App>, authority: &Authority, filter: &EventFilter) -> Result<EventList> {
    let list = EventList::new(app.open(authority, &FIND_EVENTS).await?.caller()?, filter);
    app.store.chain_waiting_events().await.map(|()| list)
}

pub async fn list_events(app: &App, list: &EventList, window: &Window) -> Result<Slice<Event>> {
    list.0.newest_first(&app.store, window).await
}

pub async fn event_by_id(app: &Arc<App>, authority: &Authority, id: i64) -> Result<Option<Event>> {
    let visible = find_events(app, authority, &EventFilter::default()).await?.0;
    Ok(visible.between(&app.store.key_reader(), id, id).await?.pop())
}

pub async fn count_events(app: &App, list: &EventList) -> Result<u64> {
    list.0.count(&app.store.reader()).await
}

pub static VERIFY_AUDIT: Rule = Rule::Operator;

pub async fn verify_audit(app: &Arc<App>, authority: &Authority) -> Result<Verified> {
    app.open(authority, &VERIFY_AUDIT).await?;
    app.store.chain_waiting_events().await?;
    let (snapshot, _) = app.store.snapshot().await?;
    journal::verify(&snapshot, &app.store.keys).await
}
