//! The sets of users that the security review reports.

use portero_entity::user::Column;
use portero_entity::{credential, membership};
use sea_orm::ColumnTrait;
use sea_orm::sea_query::{Expr, Query};

use super::user_lists::UserSet;
use crate::crypto::password_hash::CURRENT_PREFIX;
use crate::domain::time::Time;

impl UserSet {
    pub fn enabled(self) -> Self {
        self.and(Column::Enabled.eq(true))
    }

    pub fn admins(self) -> Self {
        self.and(Column::Admin.eq(true))
    }

    pub fn without_two_factor(self) -> Self {
        self.and(Column::TwoFactorEnabled.eq(false))
    }

    /// Older than `since`, and neither signed in nor using a key since then.
    pub fn dormant(self, since: Time) -> Self {
        let mut active = Query::select();
        active
            .column(credential::Column::UserId)
            .from(credential::Entity)
            .and_where(credential::Column::LastActivity.gte(since.0));
        self.and(Column::CreatedAt.lt(since.0))
            .and(Column::LastActivity.lt(since.0))
            .and(Column::Id.not_in_subquery(active))
    }

    /// Admins need no role.
    pub fn without_role(self) -> Self {
        let mut held = self.memberships();
        held.expr(Expr::Constant(1.into()));
        held.and_where(sea_orm::ExprTrait::equals(
            Expr::col(membership::Column::UserId),
            Column::Id.as_column_ref(),
        ));
        self.and(Column::Admin.eq(false)).and(sea_orm::ExprTrait::not(Expr::exists(held)))
    }

    pub fn with_legacy_hash(self) -> Self {
        self.and(Column::PasswordHash.not_like(format!("{CURRENT_PREFIX}%")))
    }
}
