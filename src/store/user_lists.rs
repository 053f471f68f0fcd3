//! Sets of users as SQL conditions, paged by keyset. Every set begins from a caller's scope.

use portero_entity::user::Column;
use portero_entity::{membership, user};
use sea_orm::sea_query::{Expr, IntoCondition, LikeExpr, Query, SelectStatement};
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, EntityTrait, Order, PaginatorTrait, QueryFilter, QueryOrder,
    QuerySelect, Select, Value,
};

use super::dialect;
use super::sql::{CHUNK, Sql, among};
use super::users::{load, load_in_bulk};
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::decision::Holders;
use crate::domain::accounts::name::search_key;
use crate::domain::accounts::user::{Scope, User};
use crate::domain::accounts::user_filter::{SortField, UserFilter, UserOrder};
use crate::domain::error::Result;
use crate::domain::names::fold;
use crate::domain::paging::{Position, Slice, Window, bad_cursor};
use crate::domain::time::Time;

#[derive(Clone)]
pub struct UserSet {
    pub(super) condition: Condition,
    now: Time,
}

impl UserSet {
    pub fn within(scope: Scope, now: Time) -> Self {
        let condition = match scope {
            Scope::All => Condition::all(),
            Scope::Owned { user, agent } => Condition::all().add(
                Condition::any().add(Column::Id.eq(user)).add_option(agent.map(|id| Column::AgentId.eq(id))),
            ),
        };
        Self { condition, now }
    }

    pub fn filtered(self, filter: &UserFilter, catalog: &Catalog) -> Self {
        // No record has the id 0, so an unknown name matches nobody.
        let role = filter.role.as_deref().map(|code| catalog.roles.find(code).map_or(0, |role| role.id));
        let agent = filter.agent.as_deref().map(|code| catalog.agents.find(code).map_or(0, |agent| agent.id));
        let condition = Condition::all()
            .add_option(filter.search.as_deref().map(matching))
            .add_option(role.map(|role| self.holding(vec![role])))
            .add_option(filter.admin.map(|admin| Column::Admin.eq(admin)))
            .add_option(filter.enabled.map(|enabled| Column::Enabled.eq(enabled)))
            .add_option(filter.two_factor_enabled.map(|on| Column::TwoFactorEnabled.eq(on)))
            .add_option(filter.company_id.map(|id| Column::CompanyId.eq(Id::from(id))))
            .add_option(agent.map(|id| Column::AgentId.eq(id)))
            .add_option(filter.inactive_since.map(|since| Column::LastActivity.lt(since.0.max(1))));
        self.and(condition)
    }

    pub fn members_of(self, roles: Vec<Id>) -> Self {
        let holding = self.holding(roles);
        self.and(holding)
    }

    pub fn holders(self, holders: Holders) -> Self {
        let by_role = Condition::all().add(Column::Admin.eq(false)).add(self.holding(holders.roles));
        self.and(Column::Enabled.eq(true))
            .and(Condition::any().add(by_role).add_option(holders.admins.then(|| Column::Admin.eq(true))))
    }

    pub async fn count(&self, sql: &Sql) -> Result<u64> {
        Ok(self.select().select_only().column(Column::Id).count(sql).await?)
    }

    pub async fn any_named(&self, sql: &Sql) -> Result<bool> {
        let named = self.select().filter(Column::Name.is_not_null()).select_only().column(Column::Id);
        Ok(named.into_tuple::<Id>().one(sql).await?.is_some())
    }

    pub async fn slice(&self, sql: &Sql, order: UserOrder, window: &Window) -> Result<Slice<User>> {
        let column = sort_column(order.field);
        let mut select = self.select().limit(window.limit() as u64);
        for (argument, edge, descending) in
            [("after", &window.after, order.descending), ("before", &window.before, !order.descending)]
        {
            let Some(Position { value, key }) = edge else { continue };
            let value: Value = match order.field {
                SortField::Nick => {
                    select = select.filter(if descending {
                        Column::NickKey.lt(key)
                    } else {
                        Column::NickKey.gt(key)
                    });
                    continue;
                }
                SortField::Email => value.into(),
                SortField::Level => value.parse::<i32>().map_err(|_| bad_cursor(argument))?.into(),
                SortField::CreatedAt | SortField::LastActivity => {
                    value.parse::<i64>().map_err(|_| bad_cursor(argument))?.into()
                }
            };
            let columns = [Expr::col(column), Expr::col(Column::NickKey)];
            select = select.filter(dialect::past(
                sql.get_database_backend(),
                columns,
                [value, key.into()],
                descending,
            ));
        }
        let direction = if order.descending == window.backwards { Order::Asc } else { Order::Desc };
        if order.field != SortField::Nick {
            select = select.order_by(column, direction.clone());
        }
        let users = load(sql, select.order_by(Column::NickKey, direction)).await?;
        Ok(window.slice(users, |user| order.position(user)))
    }

    /// Visits every user of the set in the order of their nicks, holding one batch at a time.
    pub async fn each(&self, sql: &Sql, mut visit: impl FnMut(&User) -> Result<()>) -> Result<()> {
        const BATCH: usize = 4 * CHUNK;
        // The ids come from one pass. Paging would run the set's subqueries again for each batch.
        let ids = self.select().select_only().column(Column::Id).order_by_asc(Column::NickKey);
        let ids: Vec<Id> = ids.into_tuple().all(sql).await?;
        for ids in ids.chunks(BATCH) {
            let batch =
                user::Entity::find().filter(among(Column::Id, ids.to_vec())).order_by_asc(Column::NickKey);
            load_in_bulk(sql, batch).await?.iter().try_for_each(&mut visit)?;
        }
        Ok(())
    }

    pub async fn first_nicks(&self, sql: &Sql, most: usize) -> Result<Vec<String>> {
        Ok(self
            .select()
            .select_only()
            .column(Column::Nick)
            .order_by_asc(Column::NickKey)
            .limit(most as u64)
            .into_tuple()
            .all(sql)
            .await?)
    }

    pub(super) fn and(self, condition: impl IntoCondition) -> Self {
        Self { condition: self.condition.add(condition.into_condition()), now: self.now }
    }

    /// The memberships that have not expired, with no column selected yet.
    pub(super) fn memberships(&self) -> SelectStatement {
        let ends = membership::Column::ExpiresAt;
        Query::select()
            .from(membership::Entity)
            .cond_where(Condition::all().add(Condition::any().add(ends.is_null()).add(ends.gt(self.now.0))))
            .take()
    }

    fn holding(&self, roles: Vec<Id>) -> Expr {
        Column::Id.in_subquery(
            self.memberships()
                .column(membership::Column::UserId)
                .and_where(among(membership::Column::RoleId, roles))
                .take(),
        )
    }

    pub(super) fn select(&self) -> Select<user::Entity> {
        user::Entity::find().filter(self.condition.clone())
    }
}

fn matching(search: &str) -> Condition {
    let containing = |text: &str| {
        LikeExpr::new(format!("%{}%", text.replace('!', "!!").replace('%', "!%").replace('_', "!_")))
            .escape('!')
    };
    // Longer text matches nothing, even with its accents apart, and SQLite refuses a long pattern.
    let search: String = search.trim().chars().take(500).collect();
    let (text, name) = (containing(&fold(&search)), search_key(&search));
    Condition::any()
        .add(Column::NickKey.like(text.clone()))
        .add(Column::Email.like(text))
        .add_option((!name.is_empty()).then(|| Column::NameKey.like(containing(&name))))
}

fn sort_column(field: SortField) -> Column {
    match field {
        SortField::Nick => Column::NickKey,
        SortField::Email => Column::Email,
        SortField::Level => Column::Level,
        SortField::CreatedAt => Column::CreatedAt,
        SortField::LastActivity => Column::LastActivity,
    }
}
