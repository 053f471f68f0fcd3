//! Sessions and API keys, and the caller whom one of them identifies.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::Duration;

use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::decision::Subject;
use crate::domain::access::permission::Permission;
use crate::domain::access::records::{ADMIN_AUDIT, ADMIN_USERS};
use crate::domain::accounts::user::{Pending, Scope, User};
use crate::domain::error::{Code, Error, Result};
use crate::domain::time::{CLOCK_SKEW, Time};

/// Activity is written at most this often.
const ACTIVITY_INTERVAL: Duration = Duration::from_secs(3600);
const RECENT: Duration = Duration::from_secs(600);

/// The times of last activity that need not be written again. A later one came from a fast clock.
pub fn recent_activity(now: Time) -> RangeInclusive<Time> {
    Time((now - ACTIVITY_INTERVAL).0 + 1)..=now + CLOCK_SKEW
}

#[derive(Clone, Copy)]
pub struct SessionLifetime {
    pub idle: Duration,
    pub total: Duration,
}

#[derive(Clone, Debug)]
pub struct Credential {
    pub id: Id,
    pub user: Id,
    /// An API key has a name, and a session has none.
    pub key_name: Option<String>,
    pub created_at: Time,
    pub last_activity: Option<Time>,
    pub key_expires_at: Option<Time>,
    pub ip: Option<String>,
    pub browser: Option<String>,
}

impl Credential {
    pub fn is_session(&self) -> bool {
        self.key_name.is_none()
    }

    pub fn session_end(&self, lifetime: SessionLifetime) -> Time {
        (self.last_activity.unwrap_or(self.created_at) + lifetime.idle).min(self.created_at + lifetime.total)
    }

    /// None for a key that never expires.
    pub fn end(&self, lifetime: SessionLifetime) -> Option<Time> {
        if self.is_session() { Some(self.session_end(lifetime)) } else { self.key_expires_at }
    }

    pub fn is_live(&self, lifetime: SessionLifetime, now: Time) -> bool {
        self.end(lifetime).is_none_or(|end| now < end)
    }
}

/// A user together with a catalog of the same moment.
#[derive(Clone)]
pub struct Account {
    pub user: Arc<User>,
    pub catalog: Arc<Catalog>,
    pub now: Time,
}

impl Account {
    pub fn subject(&self) -> Subject<'_> {
        Subject { user: &self.user, catalog: &self.catalog, time: self.now }
    }

    /// The users whom this one may know of, by any path.
    pub fn scope(&self) -> Scope {
        if self.subject().can(ADMIN_USERS, Permission::OnlyOwnerData) {
            // A user in memory may still hold the id of an agent that has been deleted.
            let agent = self.user.agent.filter(|id| self.catalog.agents.get(*id).is_some());
            Scope::Owned { user: self.user.id, agent }
        } else {
            Scope::All
        }
    }

    /// The user's homepage, else the default one, if that still exists.
    pub fn start_page(&self) -> Option<&str> {
        let pages = &self.catalog.pages;
        pages
            .label(self.user.homepage)
            .or_else(|| Some(&pages.find(&self.catalog.settings.default_homepage)?.name))
    }
}

/// Whoever presented a live credential of an enabled user.
#[derive(Clone)]
pub struct Caller {
    pub account: Account,
    pub credential: Arc<Credential>,
}

impl Caller {
    pub fn user(&self) -> &User {
        &self.account.user
    }

    /// A pending action holds up sessions, not keys.
    pub fn pending(&self) -> Option<Pending> {
        self.user().pending(&self.account.catalog, self.account.now).filter(|_| self.credential.is_session())
    }

    pub fn require(&self, page: &str, permission: Permission) -> Result<()> {
        if self.account.subject().can(page, permission) {
            return Ok(());
        }
        Err(Error::forbidden(format!(
            "You lack the right {page}:{permission}. Ask an admin for a role that grants it."
        )))
    }

    pub fn require_session(&self) -> Result<()> {
        if self.credential.is_session() {
            return Ok(());
        }
        Err(Error::forbidden(
            "An API key cannot manage keys, settings or its own user's credentials. Sign in instead.",
        ))
    }

    /// A session that a fast clock dated is not recent.
    pub fn require_recent_session(&self) -> Result<()> {
        self.require_session()?;
        let now = self.account.now;
        if (now - RECENT..=now + CLOCK_SKEW).contains(&self.credential.created_at) {
            return Ok(());
        }
        Err(Error::new(
            Code::RecentSignInRequired,
            "This needs a sign-in within the last 10 minutes. Sign in again.",
        ))
    }

    pub fn scope(&self) -> Scope {
        self.account.scope()
    }

    /// Events name users, so a restriction on either page narrows the audit log.
    pub fn sees_only_own_events(&self) -> bool {
        self.scope() != Scope::All || self.account.subject().can(ADMIN_AUDIT, Permission::OnlyOwnerData)
    }
}
