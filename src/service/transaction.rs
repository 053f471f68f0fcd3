//! An operation's write. Every change to users and to the catalog passes through here,
//! and so through the scope, the no-escalation rule, the last-admin rule and the limits.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, OnceLock};

use foldhash::HashMap;

use super::App;
use super::accounts::headcount::check_seats_taken;
use super::accounts::invitation_revoking::revoke_invitations_to;
use super::operation::Operation;
use super::post::tell;
use super::sign_in::impersonation;
use super::sign_in::narrow_keys::end_keys_of_earlier_ties;
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::decision::RolePlace;
use crate::domain::access::escalation::{Allowance, Delegate};
use crate::domain::access::limits::{check_catalog_size, check_role_count};
use crate::domain::access::permission::Permission;
use crate::domain::access::records::{ADMIN_COMPANIES, Company, Role};
use crate::domain::access::support_page;
use crate::domain::accounts::scope::Scope;
use crate::domain::accounts::shown_user::ShownUser;
use crate::domain::accounts::user::User;
use crate::domain::error::{Code, Error, Result};
use crate::domain::origin::Origin;
use crate::domain::sign_in::credential::{Account, Caller};
use crate::domain::transfer::plan_policy;
use crate::mail::texts::Topic;
use crate::shares::Place;
use crate::store::connection::sql::Sql;
use crate::store::tables::jobs::{self, StoredJob};
use crate::store::tables::secrets::Secrets;
use crate::store::tables::{credentials, invitations, tickets, users};
use crate::store::user_sets::UserSet;
use crate::store::write::{Hold, Write};

pub(super) struct Tx<'a> {
    write: Write<'a>,
    pub app: &'a App,
    pub origin: &'a Origin,
    /// As they stood when the lock was taken. None for the operator and for visitors.
    pub caller: Option<Arc<Caller>>,
    operation: Operation<'a>,
    allowance: Allowance,
    /// None for visitors.
    scope: Option<Scope>,
    /// The catalog as a company's manager knows it, once an edit has needed it.
    pub(super) known_catalog: OnceLock<Catalog>,
    /// Stored with the commit.
    pub(super) jobs: Vec<StoredJob>,
    /// For each queue of notices that this write has looked at.
    pub(super) has_room_in: HashMap<String, bool>,
    place: Option<Place>,
}

impl<'a> Tx<'a> {
    pub fn new(operation: Operation<'a>, mut write: Write<'a>, place: Option<Place>) -> Self {
        let writer = operation.caller.as_ref().map(|caller| caller.account.asker());
        write.signature.actor = writer.map(|user| (user.id, user.nick.clone()));
        write.signature.ip = operation.authority.origin.ip();
        Self {
            write,
            app: operation.app,
            origin: &operation.authority.origin,
            caller: operation.caller.clone(),
            scope: operation.scope().ok(),
            operation,
            allowance: Allowance::default(),
            known_catalog: OnceLock::new(),
            jobs: Vec::new(),
            has_room_in: HashMap::default(),
            place,
        }
    }

    pub(super) async fn with_lock(self) -> Result<Self> {
        let write = self.app.store.locked(self.write.sql, &self.app.clock, Hold::Journal).await?;
        self.operation.within(write, self.place).await
    }

    pub fn caller(&self) -> Result<&Arc<Caller>> {
        self.caller.as_ref().ok_or_else(Error::unauthenticated)
    }

    pub fn is_operator(&self) -> bool {
        self.operation.authority.is_operator
    }

    pub fn is_caller(&self, user: &User) -> bool {
        self.caller.as_ref().is_some_and(|caller| caller.user().id == user.id)
    }

    /// Names in the journal a user who has just shown who they are. It gives the write none of their rights.
    pub fn attribute_to(&mut self, user: &User) {
        self.signature.actor = Some((user.id, user.nick.clone()));
    }

    pub fn scope(&self) -> Result<&Scope> {
        self.scope.as_ref().ok_or_else(Error::unauthenticated)
    }

    /// Narrows the write to one company, or with none, holds it to rights that count everywhere. An operation whose
    /// rule has an alternative in a company must call this.
    pub fn enter(&mut self, company: Option<Id>) -> Result<()> {
        self.scope = Some(self.operation.scope_in(company)?);
        Ok(())
    }

    /// The same, for a company that must exist.
    pub fn enter_company(&mut self, id: i32) -> Result<Arc<Company>> {
        self.enter(Some(id.into()))?;
        self.catalog.company(id.into()).cloned()
    }

    /// Whether a delegate is managing others. Then the seats of a plan bind, as they do not bind an admin.
    fn is_delegated(&self) -> bool {
        self.operation.needs_a_right() && self.caller.as_ref().is_some_and(|caller| !caller.user().admin)
    }

    /// None for an admin or the operator.
    pub fn delegate(&self) -> Result<Option<Delegate<'_>>> {
        if self.is_operator() {
            Ok(None)
        } else {
            Ok(Delegate::new(self.caller()?.account.subject(), &self.allowance))
        }
    }

    /// Checks and stores one user's change.
    pub async fn update_user(&mut self, before: &User, after: &User) -> Result<()> {
        if before.is_working_admin() && !after.is_working_admin() && self.delegate()?.is_none() {
            self.keep_another_admin().await?;
        }
        self.check_user(Some(before), after)?;
        self.store_changed_users(&[(before, after)]).await
    }

    /// Before a working admin becomes less.
    pub async fn keep_another_admin(&self) -> Result<()> {
        if users::working_admins(&self.sql).await? > 1 { Ok(()) } else { Err(last_admin()) }
    }

    /// Stores and journals new users who have been checked.
    pub async fn store_new_users(&mut self, new: &[(&User, &Secrets)]) -> Result<()> {
        self.require_the_lock()?;
        new.iter().try_for_each(|(user, _)| check_role_count(None, user))?;
        users::insert(&self.sql, new).await?;
        if self.is_delegated() {
            Box::pin(check_seats_taken(self, new.iter().map(|(user, _)| (None, *user)).collect())).await?;
        }
        for (user, _) in new {
            self.record_new_user(user).await?;
        }
        Ok(())
    }

    pub async fn record_new_user(&mut self, user: &User) -> Result<()> {
        self.record_whole(user, true).await
    }

    pub async fn record_deleted_user(&mut self, user: &User) -> Result<()> {
        self.record_whole(user, false).await
    }

    async fn record_whole(&mut self, user: &User, created: bool) -> Result<()> {
        for entry in user.whole_entries(created, &self.catalog, self.now) {
            self.record_one_of_many(entry).await?;
        }
        Ok(())
    }

    /// Stores and journals changes that have been checked, each given as the user before and after.
    pub async fn store_changed_users(&mut self, changes: &[(&User, &User)]) -> Result<()> {
        let changes: Vec<_> = changes.iter().copied().filter(|(before, after)| before != after).collect();
        if changes.is_empty() {
            return Ok(());
        }
        self.keep_visitors_out().await?;
        changes.iter().try_for_each(|(before, after)| check_role_count(Some(before), after))?;
        users::update(&self.sql, &changes).await?;
        if self.is_delegated() {
            Box::pin(check_seats_taken(
                self,
                changes.iter().map(|(before, after)| (Some(*before), *after)).collect(),
            ))
            .await?;
        }
        if changes.iter().any(|(before, after)| impersonation::may_lapse(self, before, after)) {
            Box::pin(impersonation::end_lapsed(self)).await?;
        }
        Box::pin(end_keys_of_earlier_ties(self, &changes)).await?;
        let mut losses = Vec::new();
        for (before, after) in changes {
            let disabled = before.enabled && !after.enabled;
            if disabled {
                losses.push((before, None));
                credentials::end_sessions(&self.sql, after.id, None).await?;
                invitations::void_made_by(&self.sql, after.id).await?;
            }
            // A sign-in that maps roles has no writer who could revoke anything.
            let has_writer = self.scope.is_some() && !self.is_caller(after);
            if !disabled
                && has_writer
                && before.memberships.iter().any(|held| after.membership(held.key()).is_none())
            {
                losses.push((before, Some(after)));
            }
            if disabled || before.email != after.email {
                tickets::void_all(&self.sql, after.id).await?;
            }
            if before.email != after.email {
                tell(self, before, Topic::EmailChanged).await?;
            }
            for entry in after.entries_since(before, &self.catalog) {
                self.record_one_of_many(entry).await?;
            }
        }
        Box::pin(revoke_invitations_to(self, &losses)).await
    }

    pub async fn save_catalog(&mut self, after: Catalog) -> Result<()> {
        check_catalog_size(&self.catalog, &after)?;
        if !self.is_operator() {
            check_catalog(&self.sql, self.caller()?, &after).await?;
        }
        let supports =
            |role: Option<&Role>| role.is_some_and(|role| role.grants.get(support_page::ID).is_some());
        let concerns_support = self
            .catalog
            .role_changes(&after)
            .iter()
            .any(|(before, after)| supports(*before) || supports(*after));
        self.write.put_catalog(after).await?;
        if concerns_support {
            Box::pin(impersonation::end_lapsed(self)).await?;
        }
        Ok(())
    }

    pub async fn commit(self) -> Result<()> {
        let has_jobs = !self.jobs.is_empty();
        jobs::insert(&self.write.sql, self.jobs).await?;
        let committed = self.write.commit().await;
        drop(self.place);
        let committed = match committed {
            Ok(committed) => self.app.store.chain_after(committed).await,
            Err(error) => Err(error),
        };
        // Whatever asks for the caller next must see this write.
        self.operation.authority.forget_caller();
        if has_jobs {
            self.app.jobs_bell.ring();
        }
        committed
    }

    pub fn account(&self, user: User) -> Account {
        Account::new(Arc::new(user), self.catalog.clone(), self.now)
    }

    /// Commits, and returns the user as the write left them and as the writer may know them.
    pub async fn commit_with(self, user: User) -> Result<ShownUser> {
        let shown = if self.is_operator() {
            ShownUser::whole(self.account(user))
        } else {
            ShownUser::to(self.caller()?, self.account(user))
        };
        self.commit().await.map(|()| shown)
    }
}

/// The no-escalation rule for turning the writer's catalog into `after`.
pub async fn check_catalog(sql: &Sql, writer: &Caller, after: &Catalog) -> Result<()> {
    let allowance = Allowance::default();
    let Some(delegate) = Delegate::new(writer.account.subject(), &allowance) else { return Ok(()) };
    // Plans are no rights of anyone's, so the rule on escalation does not see them.
    if plan_policy::differ(&writer.account.catalog, after) {
        writer.require(ADMIN_COMPANIES, Permission::Update)?;
    }
    let to_check = delegate.may_regrant(after)?;
    if to_check.roles.is_empty() {
        return Ok(());
    }
    let roles = to_check.roles.iter().copied().collect();
    let members = UserSet::within(Scope::All, writer.account.now).members_of(roles, RolePlace::Anywhere);
    members.each(sql, |member| delegate.may_affect(member, after, &to_check)).await
}

pub fn last_admin() -> Error {
    Error::new(
        Code::LastAdmin,
        "This would leave no enabled admin who has a password. Make another admin first.",
    )
}

impl<'a> Deref for Tx<'a> {
    type Target = Write<'a>;

    fn deref(&self) -> &Write<'a> {
        &self.write
    }
}

impl DerefMut for Tx<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.write
    }
}
