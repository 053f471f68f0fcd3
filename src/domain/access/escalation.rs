//! The no-escalation rule: a writer who is not an admin gives nobody a right that they lack.
//!
//! The checks compare states before and after a write, and know nothing of which operation made
//! it. They also look ahead to each moment when a membership expires, since losing a restricting
//! role is a gain.

use std::collections::BTreeSet;

use super::catalog::Catalog;
use super::catalog_diff::regranted;
use super::decision::Subject;
use super::permission::{Access, Permission};
use super::records::{ADMIN_AUDIT, ADMIN_CHECKS, ADMIN_ROLES, ADMIN_USERS};
use crate::domain::Id;
use crate::domain::accounts::user::User;
use crate::domain::error::{Error, Result};
use crate::domain::time::Time;

/// Permissions on one page, and the agent whose records they reach if they are owner-only.
#[derive(Clone, Copy)]
struct Reach {
    access: Access,
    agent: Option<Id>,
}

impl Reach {
    fn of(subject: Subject<'_>, page: Id) -> Self {
        Self { access: subject.access(page), agent: subject.user.agent }
    }

    /// The permissions that reach further here than in `other`.
    fn beyond(self, other: Self) -> Access {
        let same_records = self.access.restricted() && (self.agent.is_none() || self.agent == other.agent);
        let covered = if !other.access.restricted() || same_records { other.access } else { Access::NONE };
        self.access.without(covered).with(Permission::OnlyOwnerData, false)
    }
}

/// A writer who is not an admin, as they stood before the write.
#[derive(Clone, Copy)]
pub struct Delegate<'a>(Subject<'a>);

impl<'a> Delegate<'a> {
    /// None for an admin, whom the rule does not bind.
    pub fn new(writer: Subject<'a>) -> Option<Self> {
        (!writer.user.admin).then_some(Self(writer))
    }

    /// Whether the writer may change, reset or delete this user at all.
    pub fn may_manage(self, target: &User) -> Result<()> {
        if target.id == self.0.user.id {
            return Err(Error::forbidden(
                "Of your own account you can change only the profile. Ask an admin.",
            ));
        }
        if target.admin {
            return Err(Error::forbidden("Only an admin can change an admin."));
        }
        self.covers(target).map_err(|lack| {
            Error::forbidden(format!("This user has {lack}. Ask someone who has it to change them."))
        })
    }

    /// Whether the writer may turn `before` into `after`; `before` is none for a new user.
    pub fn may_save(self, before: Option<&User>, after: &User) -> Result<()> {
        if let Some(before) = before {
            let only_profile = User {
                name: before.name.clone(),
                homepage: before.homepage,
                lang_code: before.lang_code.clone(),
                ..after.clone()
            } == *before;
            if before.id == self.0.user.id && only_profile {
                return Ok(());
            }
            self.may_manage(before)?;
        }
        if after.admin {
            return Err(Error::forbidden("Only an admin can make an admin.").on("admin"));
        }
        let own_level = self.0.user.level;
        if after.level > own_level && before.is_none_or(|before| before.level != after.level) {
            return Err(Error::forbidden(format!(
                "You cannot set a level above your own, which is {own_level}."
            ))
            .on("level"));
        }
        self.covers(after).map_err(|lack| Error::forbidden(format!("This would give the user {lack}.")))?;
        let catalog = self.0.catalog;
        let lifted = |before: &User| {
            self.moments([before, after]).into_iter().any(|time| {
                before.must_have_two_factor(catalog, time) && !after.must_have_two_factor(catalog, time)
            })
        };
        if before.is_some_and(lifted) { Err(two_factor_lifted()) } else { Ok(()) }
    }

    /// Checks the roles of a changed catalog. The result lists what remains to be checked with
    /// [`Self::may_affect`], because it depends on the other roles and the agents of the members.
    pub fn may_regrant(self, after: &Catalog) -> Result<Doubts> {
        let mut doubts = Doubts::default();
        for change @ (old, new) in self.0.catalog.roles.changes(&after.roles) {
            if old.is_some_and(|role| role.require_two_factor)
                && !new.is_some_and(|role| role.require_two_factor)
            {
                return Err(two_factor_lifted());
            }
            let Some(role) = new.or(old) else { continue };
            for page in regranted(change).into_iter().filter(|page| after.pages.get(*page).is_some()) {
                let [was, is] = [old, new].map(|role| Reach {
                    access: role.map(|role| role.access(page)).unwrap_or_default(),
                    agent: None,
                });
                self.covers_gain(page, was, is, after).map_err(|lack| {
                    Error::forbidden(format!("This would give the role {} {lack}.", role.code))
                })?;
                self.gains_nothing(page, after)?;
                if self.is_narrowed()
                    && after.pages.label(Some(page)).is_some_and(|name| SHOW_USERS.contains(&name))
                {
                    doubts.roles.insert(role.id);
                }
                let own = self.0.access(page);
                if own != Access::FULL
                    && (own.restricted() || (was.access.restricted() && !is.access.restricted()))
                {
                    doubts.roles.insert(role.id);
                    doubts.pages.insert(page);
                }
            }
        }
        Ok(doubts)
    }

    /// Whether a changed catalog leaves one member of a doubted role within the writer's rights.
    pub fn may_affect(self, member: &User, after: &Catalog, doubts: &Doubts) -> Result<()> {
        for time in self.moments([member]) {
            let [saw, sees] = [self.0.catalog, after]
                .map(|catalog| sees_all_users(Subject { user: member, catalog, time }));
            if self.is_narrowed() && sees && !saw {
                return Err(Error::forbidden(format!(
                    "This would give a member of the role {SIGHT_OF_ALL}."
                )));
            }
            for &page in &doubts.pages {
                let [was, is] = [self.0.catalog, after]
                    .map(|catalog| Reach::of(Subject { user: member, catalog, time }, page));
                self.covers_gain(page, was, is, after).map_err(|lack| {
                    Error::forbidden(format!("This would give a member of the role {lack}."))
                })?;
            }
        }
        Ok(())
    }

    /// A writer must not copy a right from a role of theirs that expires into one that lasts.
    fn gains_nothing(self, page: Id, after: &Catalog) -> Result<()> {
        for time in self.moments([self.0.user]).into_iter().skip(1) {
            let [was, is] =
                [self.0.catalog, after].map(|catalog| Reach::of(Subject { catalog, time, ..self.0 }, page));
            if let Some(permission) = is.beyond(was).iter().next() {
                let page = after.pages.label(Some(page)).unwrap_or_default();
                return Err(Error::forbidden(format!(
                    "This would give you {page}:{permission} after {time}, when you would otherwise lack it."
                )));
            }
        }
        Ok(())
    }

    fn is_narrowed(self) -> bool {
        self.0.can(ADMIN_USERS, Permission::OnlyOwnerData)
    }

    /// Whether all of a user's rights, now and to come, are within the writer's.
    fn covers(self, user: &User) -> Result<(), String> {
        let catalog = self.0.catalog;
        for time in self.moments([user]) {
            let subject = Subject { user, catalog, time };
            if self.is_narrowed() && sees_all_users(subject) {
                return Err(SIGHT_OF_ALL.to_owned());
            }
            for (page, access) in subject.rights() {
                let nothing = Reach { access: Access::NONE, agent: None };
                self.covers_gain(page, nothing, Reach { access, agent: user.agent }, catalog)?;
            }
        }
        Ok(())
    }

    /// Names a right that `is` has, `was` had not, and the writer lacks.
    fn covers_gain(self, page: Id, was: Reach, is: Reach, names: &Catalog) -> Result<(), String> {
        let own = Reach::of(self.0, page);
        let lacked = is.beyond(own);
        let Some(permission) = is.beyond(was).iter().find(|gained| lacked.has(*gained)) else {
            return Ok(());
        };
        let extent = match (own.access.has(permission), is.access.restricted()) {
            (false, _) => "",
            (true, false) => " without the restriction to their own data",
            (true, true) => " on the records of another agent",
        };
        Err(format!(
            "{}:{permission}{extent}, which you lack",
            names.pages.label(Some(page)).unwrap_or_default()
        ))
    }

    /// Now, and each later moment at which one of these users loses a role.
    fn moments<const N: usize>(self, users: [&User; N]) -> BTreeSet<Time> {
        let now = self.0.time;
        let ends = users.into_iter().flat_map(|user| &user.memberships).filter_map(|each| each.expires_at);
        ends.filter(|end| *end > now).chain([now]).collect()
    }
}

/// Roles whose members might gain on these pages what the roles themselves do not.
#[derive(Default)]
pub struct Doubts {
    pub roles: BTreeSet<Id>,
    pub pages: BTreeSet<Id>,
}

/// A restriction on `AdminUsers` narrows what all of these show. Losing that grant altogether is
/// therefore a gain for someone who keeps one of the others.
const SHOW_USERS: [&str; 4] = [ADMIN_USERS, ADMIN_ROLES, ADMIN_CHECKS, ADMIN_AUDIT];
const SIGHT_OF_ALL: &str = "sight of all users without the restriction on AdminUsers, which you lack";

/// Whether or not the user is enabled.
fn sees_all_users(subject: Subject<'_>) -> bool {
    let access =
        |name: &str| subject.catalog.pages.find(name).map(|page| subject.access(page.id)).unwrap_or_default();
    let shows_all =
        |name: &str| access(name) != Access::NONE && !(name == ADMIN_AUDIT && access(name).restricted());
    !access(ADMIN_USERS).restricted() && SHOW_USERS.into_iter().any(shows_all)
}

fn two_factor_lifted() -> Error {
    Error::forbidden("This would lift a two-factor requirement, which only an admin can do.")
}
