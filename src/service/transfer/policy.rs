//! Previewing, applying and exporting a policy.

use std::collections::BTreeSet;

use crate::domain::Id;
use crate::domain::access::catalog::{Catalog, Ids};
use crate::domain::access::catalog_diff::{entries, regranted};
use crate::domain::access::decision::{Holders, Subject};
use crate::domain::access::permission::{Access, Permission};
use crate::domain::access::records::{ADMIN_ROLES, Record};
use crate::domain::accounts::user::Scope;
use crate::domain::audit::event::{Entry, Touch};
use crate::domain::error::{Code, Result};
use crate::domain::sign_in::credential::Caller;
use crate::domain::time::Time;
use crate::domain::transfer::policy::Policy;
use crate::domain::transfer::policy_file;
use crate::service::App;
use crate::service::authority::Authority;
use crate::service::transaction::check_catalog;
use crate::store::sql::Sql;
use crate::store::user_lists::UserSet;

/// A plan counts every affected user, and lists at most this many of their changes.
pub const MAX_IMPACT: usize = 10_000;

#[derive(Default)]
pub struct Plan {
    pub changes: Vec<String>,
    pub affected_users: usize,
    /// Whether it also changes the rights of users outside the caller's scope, who are not counted.
    pub affects_hidden_users: bool,
    /// By nick, then by page.
    pub impact: Vec<AccessChange>,
    /// Why the caller could not apply it.
    pub refusal: Option<String>,
}

pub struct AccessChange {
    pub nick: String,
    pub page: String,
    pub gained: Access,
    pub lost: Access,
}

impl App {
    pub async fn preview_policy(&self, authority: &Authority, policy: &Policy) -> Result<Plan> {
        let _turn = self.bulk_turn().await?;
        let mut caller = self.authorize(authority).await?;
        let (sql, before) = self.store.snapshot().await?;
        let after = policy.apply(&before, &mut { Ids::SCRATCH })?;
        let mut plan =
            plan(&sql, &before, &after, caller.as_ref().map_or(Scope::All, Caller::scope), self.now())
                .await?;
        if let Some(caller) = &mut caller {
            caller.account.catalog = before;
            match check_catalog(&sql, caller, &after).await {
                Err(refusal) if refusal.code == Code::Forbidden => plan.refusal = Some(refusal.message),
                other => other?,
            }
        }
        Ok(plan)
    }

    pub async fn apply_policy(&self, authority: &Authority, policy: &Policy) -> Result<Plan> {
        let mut tx = self.begin(authority).await?;
        if let Some(caller) = tx.caller.as_ref().filter(|_| policy.prune) {
            caller.require(ADMIN_ROLES, Permission::Delete)?;
        }
        let before = tx.catalog.clone();
        let after = policy.apply(&before, &mut tx.ids)?;
        // Before the write, which takes the memberships of pruned roles with it.
        let plan = plan(&tx.sql, &before, &after, tx.scope()?, tx.now).await?;
        tx.save_catalog(after).await?;
        tx.commit().await?;
        Ok(plan)
    }

    pub async fn export_policy(&self, authority: &Authority) -> Result<String> {
        let mut tx = self.begin(authority).await?;
        let catalog = tx.catalog.clone();
        tx.record(Entry::new("policy.exported", None, Touch::Nothing));
        tx.commit().await?;
        Ok(policy_file::write(&catalog))
    }
}

async fn plan(sql: &Sql, before: &Catalog, after: &Catalog, scope: Scope, time: Time) -> Result<Plan> {
    let mut plan =
        Plan { changes: entries(before, after).iter().map(Entry::to_string).collect(), ..Plan::default() };

    // Only the members of regranted roles can be affected, and admins when a page comes or goes.
    let mut holders = Holders { admins: false, roles: Vec::new() };
    let mut pages: BTreeSet<Id> = BTreeSet::new();
    for change in before.roles.changes(&after.roles) {
        let changed = regranted(change);
        holders.roles.extend(change.0.filter(|_| !changed.is_empty()).map(|role| role.id));
        pages.extend(changed);
    }
    for page in before.pages.changes(&after.pages).into_iter().filter_map(|(old, new)| old.xor(new)) {
        holders.admins = true;
        pages.insert(page.id);
    }
    let mut pages: Vec<_> =
        pages.into_iter().filter_map(|id| after.pages.get(id).or(before.pages.get(id))).collect();
    pages.sort_by_cached_key(|page| page.key());
    if pages.is_empty() {
        return Ok(plan);
    }

    let candidates = UserSet::within(Scope::All, time).holders(holders);
    let visited = candidates.each(sql, |user| {
        let mut changes = pages.iter().filter_map(|page| {
            let [was, is] = [before, after].map(|catalog| Subject { user, catalog, time }.access(page.id));
            (was != is).then(|| AccessChange {
                nick: user.nick.to_string(),
                page: page.name.to_string(),
                gained: is.without(was),
                lost: was.without(is),
            })
        });
        if !scope.contains(user) {
            plan.affects_hidden_users = plan.affects_hidden_users || changes.next().is_some();
        } else if let Some(first) = changes.next() {
            plan.affected_users += 1;
            let room = MAX_IMPACT - plan.impact.len();
            plan.impact.extend([first].into_iter().chain(changes).take(room));
        }
        Ok(())
    });
    visited.await?;
    Ok(plan)
}
