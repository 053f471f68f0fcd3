//! A user as one caller may know them. Operations hand out no other kind, so no answer can forget to hide something.

use std::borrow::Cow;
use std::sync::Arc;

use super::scope::{Scope, lacking};
use super::user::User;
use crate::domain::Id;
use crate::domain::access::decision::Subject;
use crate::domain::access::permission::Permission;
use crate::domain::access::records::ADMIN_USERS;
use crate::domain::access::rule::Relation;
use crate::domain::error::Result;
use crate::domain::sign_in::credential::{Account, Caller};

#[derive(Clone)]
pub struct ShownUser {
    account: Account,
    relation: Relation,
    readable: Scope,
    details: Option<DetailsOf>,
}

/// Proof that the caller may read this user's sessions, keys, passkeys, identities and data.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct DetailsOf(Id);

impl DetailsOf {
    pub fn user(self) -> Id {
        self.0
    }
}

impl ShownUser {
    /// For the user themself, or for the operator.
    pub fn whole(account: Account) -> Self {
        Self {
            details: (!account.is_narrow_key()).then_some(DetailsOf(account.user.id)),
            account,
            relation: Relation::Own,
            readable: Scope::All,
        }
    }

    pub fn to(caller: &Caller, mut account: Account) -> Self {
        if caller.user().id == account.user.id {
            return Self::whole(if caller.account.narrowing.is_some() {
                caller.account.clone()
            } else {
                account
            });
        }
        let readable = caller.readable_users().clone();
        let relation = relation(&readable, &account.user);
        let details = readable.covers_account_of(&account.user).then_some(DetailsOf(account.user.id));
        if let Cow::Owned(masked) = readable.shown(&account.user) {
            account.user = Arc::new(masked);
        }
        Self { account, relation, readable, details }
    }

    /// For the answer to a write that may have taken the user out of the caller's company.
    pub fn readable_as(mut self, before: &User) -> Self {
        if self.relation != Relation::Own {
            self.relation = relation(&self.readable, before);
        }
        self
    }

    pub fn account(&self) -> &Account {
        &self.account
    }

    pub fn relation(&self) -> Relation {
        self.relation
    }

    /// For `metadata` and `preferences`. None if the caller does not manage the user's own company.
    pub fn data(&self) -> Option<DetailsOf> {
        self.details
    }

    /// For how and from where the user signs in. That is none of an impersonation's business either.
    pub fn details(&self) -> Option<DetailsOf> {
        self.details.filter(|_| self.account.narrowing.is_none())
    }

    /// The user in a company, if the caller may know them there.
    pub fn within(&self, company: Option<i32>) -> Result<Subject<'_>> {
        let subject = self.account.subject().within(company);
        match self.readable.companies().zip(subject.company) {
            Some((scope, id)) if !scope.admits(id, subject.user) => {
                Err(lacking(ADMIN_USERS, Permission::Access, Some(id)))
            }
            _ => Ok(subject),
        }
    }
}

fn relation(readable: &Scope, user: &User) -> Relation {
    if readable.companies().is_some_and(|scope| scope.contains(user)) {
        Relation::Managed
    } else {
        Relation::Other
    }
}
