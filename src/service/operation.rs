//! How every operation begins: with one call that refreshes, checks its rule and finds its scope.

use std::sync::Arc;
use std::time::Duration;

use super::authority::Authority;
use super::callers::identify;
use super::{App, Meter};
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::effort;
use crate::domain::access::rule::{Relation, Rule};
use crate::domain::accounts::scope::Scope;
use crate::domain::error::{Error, Result};
use crate::domain::sign_in::credential::Caller;

const BULK_WAIT: Duration = Duration::from_secs(20);

/// Proof that whoever is asking has passed a rule. No write begins without one.
#[derive(Clone)]
pub(super) struct Operation<'a> {
    pub app: &'a App,
    pub authority: &'a Authority,
    rule: &'static Rule,
    /// None for the operator and for visitors. [`App::open`] does not look for one under an open rule.
    pub caller: Option<Arc<Caller>>,
}

impl App {
    /// Goes by a state from after the request arrived, and after its last write. The caller's work counts
    /// against their share from here on.
    pub(super) async fn open<'a>(
        self: &'a Arc<Self>,
        authority: &'a Authority,
        rule: &'static Rule,
    ) -> Result<Operation<'a>> {
        let caller = if rule.needs_caller() && !authority.is_operator {
            authority.caller(self).await?
        } else {
            Box::pin(self.store.refresh()).await.map(|()| None)?
        };
        Operation { app: self, authority, rule, caller }.checked()
    }

    /// Goes by a state from after this call began, for work that has waited. It counts as no activity.
    pub(super) async fn open_afresh<'a>(
        &'a self,
        authority: &'a Authority,
        rule: &'static Rule,
    ) -> Result<Operation<'a>> {
        self.store.refresh().await?;
        Operation { app: self, authority, rule, caller: None }.checked_again().await
    }

    /// For a `job` that grows with the number of users or pages, such as an import. It has bounds of its own, so a
    /// request's meter counts it as one bulk job. The server runs two at a time.
    pub(super) async fn open_bulk<'a, T, F: Future<Output = Result<T>>>(
        self: &'a Arc<Self>,
        authority: &'a Authority,
        rule: &'static Rule,
        job: impl FnOnce(Operation<'a>) -> F,
    ) -> Result<T> {
        self.open(authority, rule).await?;
        let job = Box::pin(async move {
            let turn = tokio::time::timeout(BULK_WAIT, self.bulk_slots.acquire()).await;
            let _turn = turn.map_err(|_| {
                Error::rate_limited("The server is busy with other imports or exports.", 10).because("BUSY")
            })?;
            job(self.open_afresh(authority, rule).await?).await
        });
        let outcome = match Meter::in_force() {
            Some(meter) => meter.bulk_job(job).await,
            None => job.await,
        };
        effort::take();
        outcome
    }

    /// For what the server does by itself, such as sweeping.
    pub(super) fn as_operator(&self) -> Operation<'_> {
        Operation { app: self, authority: &self.operator, rule: &Rule::Operator, caller: None }
    }
}

impl Operation<'_> {
    pub fn caller(&self) -> Result<&Arc<Caller>> {
        self.caller.as_ref().ok_or_else(Error::unauthenticated)
    }

    /// The one against which the rule was checked.
    pub fn catalog(&self) -> Arc<Catalog> {
        self.caller.as_ref().map_or_else(|| self.app.store.catalog(), |caller| caller.account.catalog.clone())
    }

    /// The users on whom the rule lets this caller act.
    pub fn scope(&self) -> Result<Scope> {
        if self.authority.is_operator { Ok(Scope::All) } else { Ok(self.rule.scope(self.caller()?)) }
    }

    /// The same in one company, or with none, everywhere. It refuses a caller whose right does not count there.
    pub fn scope_in(&self, company: Option<Id>) -> Result<Scope> {
        if self.authority.is_operator { Ok(Scope::All) } else { self.rule.scope_in(self.caller()?, company) }
    }

    pub fn needs_a_right(&self) -> bool {
        matches!(self.rule, Rule::Right(_))
    }

    pub fn without_caller(&self) -> Self {
        Self { caller: None, ..*self }
    }

    /// Looks the caller up as of the last refresh, and checks the rule for them.
    pub async fn checked_again(&self) -> Result<Self> {
        let caller = match self.authority.token() {
            Some(token) => identify(self.app, token).await?,
            None => None,
        };
        Self { caller: caller.map(Arc::new), ..*self }.checked()
    }

    fn checked(self) -> Result<Self> {
        if !self.authority.is_operator {
            self.rule.check(self.caller.as_deref(), Relation::Undecided)?;
        }
        Ok(self)
    }
}
