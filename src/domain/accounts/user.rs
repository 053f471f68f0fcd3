//! A user, without their secrets.

use std::sync::Arc;

use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::effort;
use crate::domain::access::records::{Record, Role};
use crate::domain::audit::event::{Entry, Fields, Touch, shown};
use crate::domain::error::{Code, Error};
use crate::domain::names::{Email, LangCode, Nick, fold};
use crate::domain::time::Time;

pub const DEFAULT_LEVEL: i32 = 2;
pub const ADMIN_LEVEL: i32 = 99;

/// Other records are held by id and looked up in a [`Catalog`], so deleting one of them needs no
/// change to the users in memory.
#[derive(Clone, Debug, PartialEq)]
pub struct User {
    pub id: Id,
    pub nick: Nick,
    pub name: Option<String>,
    pub email: Option<Email>,
    pub email_standing: EmailStanding,
    pub admin: bool,
    pub enabled: bool,
    pub level: i32,
    pub homepage: Option<Id>,
    pub lang_code: Option<LangCode>,
    pub company: Option<Id>,
    pub warehouse: Option<Id>,
    pub series: Option<Id>,
    pub agent: Option<Id>,
    pub has_password: bool,
    pub must_change_password: bool,
    pub two_factor_enabled: bool,
    pub created_at: Time,
    pub last_activity: Option<Time>,
    pub last_ip: Option<String>,
    pub last_browser: Option<String>,
    /// May hold expired ones: read them through [`User::roles`].
    pub memberships: Vec<Membership>,
}

/// Who vouches that an address is its user's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EmailStanding {
    /// Only the user, who may have typed anyone's.
    Claimed,
    /// Whoever created, changed or imported the user. Also the standing of no address.
    Given,
    /// A token that went to it has come back.
    Verified,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Membership {
    pub role: Id,
    pub expires_at: Option<Time>,
}

impl Membership {
    pub fn holds_at(&self, time: Time) -> bool {
        self.expires_at.is_none_or(|end| time < end)
    }
}

/// What a user must do before their sessions may do anything else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pending {
    PasswordChange,
    TwoFactorSetup,
}

impl From<Pending> for Error {
    fn from(pending: Pending) -> Self {
        match pending {
            Pending::PasswordChange => Self::new(
                Code::PasswordChangeRequired,
                "You must choose a new password first. Use changePassword.",
            ),
            Pending::TwoFactorSetup => Self::new(
                Code::TwoFactorSetupRequired,
                "You must set up two-factor sign-in first. Use enableTwoFactor, then confirmTwoFactor.",
            ),
        }
    }
}

impl User {
    pub fn new(id: Id, nick: Nick, catalog: &Catalog, now: Time) -> Self {
        Self {
            id,
            nick,
            name: None,
            email: None,
            email_standing: EmailStanding::Given,
            admin: false,
            enabled: true,
            level: DEFAULT_LEVEL,
            homepage: None,
            lang_code: Some(catalog.settings.default_lang_code.clone()),
            company: None,
            warehouse: None,
            series: None,
            agent: None,
            has_password: false,
            must_change_password: false,
            two_factor_enabled: false,
            created_at: now,
            last_activity: None,
            last_ip: None,
            last_browser: None,
            memberships: Vec::new(),
        }
    }

    pub fn key(&self) -> String {
        self.nick.to_ascii_lowercase()
    }

    pub fn is_called(&self, nick: &str) -> bool {
        self.nick.eq_ignore_ascii_case(&fold(nick))
    }

    pub fn email_verified(&self) -> bool {
        self.email_standing == EmailStanding::Verified
    }

    /// The roles that count at `time`.
    pub fn roles<'a>(&'a self, catalog: &'a Catalog, time: Time) -> impl Iterator<Item = &'a Arc<Role>> {
        effort::note(self.memberships.len());
        self.memberships
            .iter()
            .filter(move |each| each.holds_at(time))
            .filter_map(|each| catalog.roles.get(each.role))
    }

    /// The roles that count at `time` with their ends, in the order of their codes.
    pub fn sorted_roles<'a>(&self, catalog: &'a Catalog, time: Time) -> Vec<(&'a Arc<Role>, Option<Time>)> {
        let held = self.memberships.iter().filter(|each| each.holds_at(time));
        let mut roles: Vec<_> =
            held.filter_map(|each| Some((catalog.roles.get(each.role)?, each.expires_at))).collect();
        roles.sort_by_cached_key(|(role, _)| role.key());
        roles
    }

    /// Gives the role or changes its end. A new role also gives a homepage to a user who has none.
    pub fn add_role(&mut self, role: &Role, expires_at: Option<Time>, catalog: &Catalog) {
        if let Some(held) = self.memberships.iter_mut().find(|each| each.role == role.id) {
            held.expires_at = expires_at;
            return;
        }
        self.memberships.push(Membership { role: role.id, expires_at });
        self.memberships.sort_by_key(|each| each.role);
        if self.homepage.is_none() {
            let pages = || role.grants.keys().filter_map(|id| catalog.pages.get(*id));
            let by_name = |a: &str, b: &str| {
                a.bytes().map(|c| c.to_ascii_lowercase()).cmp(b.bytes().map(|c| c.to_ascii_lowercase()))
            };
            let first_list =
                pages().filter(|page| page.name.starts_with("List")).min_by(|a, b| by_name(&a.name, &b.name));
            self.homepage =
                first_list.or_else(|| pages().max_by(|a, b| by_name(&a.name, &b.name))).map(|page| page.id);
        }
    }

    pub fn must_have_two_factor(&self, catalog: &Catalog, time: Time) -> bool {
        (self.admin && catalog.settings.require_two_factor_for_admins)
            || self.roles(catalog, time).any(|role| role.require_two_factor)
    }

    pub fn pending(&self, catalog: &Catalog, now: Time) -> Option<Pending> {
        if self.must_change_password {
            Some(Pending::PasswordChange)
        } else if !self.two_factor_enabled && self.must_have_two_factor(catalog, now) {
            Some(Pending::TwoFactorSetup)
        } else {
            None
        }
    }

    /// Whether this is one of the admins who keep the server manageable.
    pub fn is_working_admin(&self) -> bool {
        self.admin && self.enabled && self.has_password
    }

    /// A journal entry about this user, which also outdates them in every server's memory.
    pub fn entry(&self, action: &str) -> Entry {
        Entry::new(action, Some(&self.nick), Touch::User(self.id))
    }

    fn fields(&self, catalog: &Catalog) -> Fields {
        vec![
            ("email", self.email.as_ref().and_then(shown)),
            ("admin", shown(self.admin)),
            ("enabled", shown(self.enabled)),
            ("level", shown(self.level)),
            ("homepage", catalog.pages.label(self.homepage).and_then(shown)),
            ("langCode", self.lang_code.as_ref().and_then(shown)),
            ("companyId", self.company.and_then(shown)),
            ("warehouse", catalog.warehouses.label(self.warehouse).and_then(shown)),
            ("series", catalog.series.label(self.series).and_then(shown)),
            ("agent", catalog.agents.label(self.agent).and_then(shown)),
            ("name", self.name.clone()),
            ("emailVerified", shown(true).filter(|_| self.email_verified())),
        ]
    }

    /// The entry for a user who is created or deleted, with all their fields and roles.
    pub fn whole_entry(&self, created: bool, catalog: &Catalog, now: Time) -> Entry {
        let role = |(role, end): (&Arc<Role>, Option<Time>)| match end {
            Some(end) => format!("{} until {end}", role.code),
            None => role.code.to_string(),
        };
        let roles: Vec<String> = self.sorted_roles(catalog, now).into_iter().map(role).collect();
        let mut fields = self.fields(catalog);
        fields.push(("roles", (!roles.is_empty()).then(|| roles.join(", "))));
        if created {
            self.entry("user.created").comparing(None, Some(fields))
        } else {
            self.entry("user.deleted").comparing(Some(fields), None)
        }
    }

    /// The entries that tell how `before` became this user.
    pub fn entries_since(&self, before: &Self, catalog: &Catalog) -> Vec<Entry> {
        let code = |membership: &Membership| catalog.roles.label(Some(membership.role)).and_then(shown);
        let end = |membership: &Membership| membership.expires_at.and_then(shown);
        let mut entries = vec![
            self.entry("user.updated").comparing(Some(before.fields(catalog)), Some(self.fields(catalog))),
        ];
        for old in &before.memberships {
            if !self.memberships.iter().any(|new| new.role == old.role) {
                entries.push(self.entry("user.role_removed").changed("role", code(old), None).changed(
                    "expiresAt",
                    end(old),
                    None,
                ));
            }
        }
        for new in self.memberships.iter().filter(|new| !before.memberships.contains(new)) {
            let old = before.memberships.iter().find(|old| old.role == new.role);
            let action = if old.is_some() { "user.role_updated" } else { "user.role_added" };
            entries.push(self.entry(action).changed("role", None, code(new)).changed(
                "expiresAt",
                old.and_then(end),
                end(new),
            ));
        }
        entries.retain(|entry| !entry.changes.is_empty());
        entries
    }
}

/// The users whom a caller may see or change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    All,
    /// One user, and the users of their agent if they have one.
    Owned {
        user: Id,
        agent: Option<Id>,
    },
}

impl Scope {
    pub fn contains(self, other: &User) -> bool {
        match self {
            Self::All => true,
            Self::Owned { user, agent } => other.id == user || (agent.is_some() && other.agent == agent),
        }
    }
}
