//! Permissions, and sets of them.

use std::fmt;
use std::ops::{BitOr, BitOrAssign};

use crate::domain::error::{Error, Result};
use crate::domain::names::{quoted, suggestion};

/// What a role can grant on a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Permission {
    /// Open the page. Every grant gives it.
    Access,
    /// Create and change records.
    Update,
    /// Delete records.
    Delete,
    /// Export records.
    Export,
    /// Import records.
    Import,
    /// A restriction: the others hold only for the user's own records and their agent's.
    OnlyOwnerData,
}

impl Permission {
    pub(crate) const ALL: [Self; 6] =
        [Self::Access, Self::Update, Self::Delete, Self::Export, Self::Import, Self::OnlyOwnerData];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Access => "ACCESS",
            Self::Update => "UPDATE",
            Self::Delete => "DELETE",
            Self::Export => "EXPORT",
            Self::Import => "IMPORT",
            Self::OnlyOwnerData => "ONLY_OWNER_DATA",
        }
    }

    /// Takes any letter case, and `-` for `_`.
    pub(crate) fn parse(text: &str) -> Result<Self> {
        let name = text.trim().to_ascii_uppercase().replace('-', "_");
        Self::ALL.into_iter().find(|permission| permission.name() == name).ok_or_else(|| {
            let names = Self::ALL.map(|permission| permission.name().to_ascii_lowercase());
            let hint = suggestion(text, names.iter().map(String::as_str));
            let message =
                format!("{} is not one of the permissions {}.{hint}", quoted(text), names.join(", "));
            Error::invalid("permission", message)
        })
    }
}

impl fmt::Display for Permission {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// A set of permissions on one page: a role's grant, or all that a user holds there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Access(u8);

impl Access {
    pub const NONE: Self = Self(0);
    /// The least that a grant gives.
    pub const OPEN: Self = Self(1 << Permission::Access as u8);
    /// Everything, unrestricted: what an admin holds, and a grant's default.
    pub const FULL: Self = Self((1 << Permission::OnlyOwnerData as u8) - 1);

    pub fn has(self, permission: Permission) -> bool {
        self.0 & (1 << permission as u8) != 0
    }

    pub fn restricted(self) -> bool {
        self.has(Permission::OnlyOwnerData)
    }

    pub fn with(self, permission: Permission, held: bool) -> Self {
        let bit = 1 << permission as u8;
        Self(if held { self.0 | bit } else { self.0 & !bit })
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = Permission> {
        Permission::ALL.into_iter().filter(move |permission| self.has(*permission))
    }

    /// Sets the flags that are given, in the order update, delete, export, import, only-owner-data.
    pub fn with_flags(self, flags: [Option<bool>; 5]) -> Self {
        let named = Permission::ALL.into_iter().skip(1).zip(flags);
        named.fold(self, |access, (permission, flag)| {
            flag.map_or(access, |held| access.with(permission, held))
        })
    }
}

impl BitOr for Access {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Access {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl fmt::Display for Access {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.iter().map(Permission::name).collect::<Vec<_>>().join(", "))
    }
}
