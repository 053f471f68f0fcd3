//! Narrow credentials: keys with a list of rights, and impersonation. Each may do only what is in both of two sets.
//!
//! The caller's own `User` is a stand-in that has no role and is no admin. The real one is only in here, so code
//! that knows nothing of narrowing finds no right at all.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::decision::Subject;
use super::key_rights::KeyRights;
use super::permission::{Access, Permission};
use super::records::Page;
use crate::domain::Id;
use crate::domain::accounts::user::User;

#[derive(Debug)]
pub struct KeyScope {
    pub rights: KeyRights,
    /// The only company in which it counts, if it has one.
    pub company: Option<Id>,
    /// Whether that company holds it, and no user.
    pub is_companys: bool,
}

pub enum Narrowing {
    /// Its list, and what its user may do now.
    UserKey { scope: Arc<KeyScope>, user: Arc<User> },
    /// Its list, and what its company's plan allows.
    CompanyKey(Arc<KeyScope>),
    /// What the user may do now, and what the actor may do to all records everywhere.
    Impersonation { user: Arc<User>, actor: Arc<User> },
}

impl Narrowing {
    pub fn key(&self) -> Option<&KeyScope> {
        match self {
            Self::UserKey { scope, .. } | Self::CompanyKey(scope) => Some(scope),
            Self::Impersonation { .. } => None,
        }
    }

    pub fn user(&self) -> Option<&Arc<User>> {
        match self {
            Self::UserKey { user, .. } | Self::Impersonation { user, .. } => Some(user),
            Self::CompanyKey(_) => None,
        }
    }

    pub fn actor(&self) -> Option<&Arc<User>> {
        if let Self::Impersonation { actor, .. } = self { Some(actor) } else { None }
    }

    /// What a message calls it.
    pub fn noun(&self) -> &'static str {
        if self.key().is_some() { "this key" } else { "this impersonation" }
    }

    /// Nobody is told where the user was, and a key is not told their address.
    pub fn stand_in(&self, user: &User) -> User {
        let email = user.email.clone().filter(|_| self.key().is_none());
        let (memberships, last_ip, last_browser) = Default::default();
        User { admin: false, level: 0, email, memberships, last_ip, last_browser, ..user.clone() }
    }

    pub(super) fn access(&self, subject: Subject<'_>, page: &Page) -> Access {
        let is_elsewhere =
            self.key().is_some_and(|key| key.company.is_some() && key.company != subject.company);
        if page.built_in() || is_elsewhere {
            return Access::NONE;
        }
        let of = |user, company| Subject { user, company, narrowing: None, ..subject }.access(page.id);
        let access = match self {
            Self::UserKey { scope, user } => {
                let shared = of(user, subject.company).limited_to(scope.rights.access(page));
                // Or a backend that asks only about the page would show it all records.
                shared.with(
                    Permission::OnlyOwnerData,
                    shared.restricted() || scope.rights.names_only_own_records(page),
                )
            }
            Self::CompanyKey(scope) => subject.joined(page, Access::NONE, scope.rights.access(page)),
            Self::Impersonation { user, actor } => {
                // A role of the actor's in this company gives them nothing here, but it may restrict them.
                let lent = of(actor, None).for_all().shared_with(of(actor, subject.company).for_all());
                of(user, subject.company).limited_to(lent)
            }
        };
        if access.has(Permission::Access) { access } else { Access::NONE }
    }

    pub(super) fn rights(&self, subject: Subject<'_>) -> BTreeMap<Id, Access> {
        let pages: BTreeSet<Id> = match self {
            Self::UserKey { scope, .. } | Self::CompanyKey(scope) => scope.rights.pages().collect(),
            Self::Impersonation { user, .. } => {
                Subject { user, narrowing: None, ..subject }.rights().into_keys().collect()
            }
        };
        let held = pages.into_iter().map(|page| (page, subject.access(page)));
        held.filter(|(_, access)| *access != Access::NONE).collect()
    }
}
