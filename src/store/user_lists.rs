//! Sets of users as SQL conditions, paged by keyset. Every set begins from a caller's scope.

use std::sync::Arc;

use foldhash::HashMap;
use portero_entity::user::Column;
use portero_entity::{membership, user};
use sea_orm::sea_query::{Expr, IntoCondition, LikeExpr, Query, SelectStatement, WindowStatement};
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, EntityTrait, Order, PaginatorTrait, QueryFilter, QueryOrder,
    QuerySelect, QueryTrait, Select, Value,
};

use super::dialect;
use super::sql::{CHUNK, Sql, among};
use super::users::{by_ids, load, load_in_bulk};
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::decision::Holders;
use crate::domain::accounts::user::{Scope, User};
use crate::domain::accounts::user_filter::{SortField, UserFilter, UserOrder};
use crate::domain::error::Result;
use crate::domain::names::fold;
use crate::domain::paging::{Position, Slice, Window, bad_cursor};
use crate::domain::time::Time;

#[derive(Clone)]
pub struct UserSet {
    condition: Condition,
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
        let search = filter.search.as_deref().map(|text| {
            // Longer text matches no nick or email, and SQLite refuses a long pattern.
            let text: String = fold(text).chars().take(101).collect();
            let pattern =
                LikeExpr::new(format!("%{}%", text.replace('!', "!!").replace('%', "!%").replace('_', "!_")))
                    .escape('!');
            Condition::any().add(Column::NickKey.like(pattern.clone())).add(Column::Email.like(pattern))
        });
        let condition = Condition::all()
            .add_option(search)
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

    /// The same window into the members of each role, in three statements for up to 2,000 users.
    pub async fn members_by_role(
        &self,
        sql: &Sql,
        roles: &[Id],
        window: &Window,
    ) -> Result<HashMap<Id, Slice<Arc<User>>>> {
        let mut rest = self.clone();
        if let Some(after) = &window.after {
            rest = rest.and(Column::NickKey.gt(&after.key));
        }
        let pairs = rest.first_members(sql, roles, window.limit() as u64).await?;
        let mut ids: Vec<Id> = pairs.iter().map(|(_, user)| *user).collect();
        ids.sort_unstable();
        ids.dedup();
        let mut users: HashMap<Id, Arc<User>> = HashMap::default();
        for ids in ids.chunks(4 * CHUNK) {
            let loaded = by_ids(sql, ids.to_vec()).await?;
            users.extend(loaded.into_iter().map(|user| (user.id, Arc::new(user))));
        }
        let mut members: HashMap<Id, Vec<_>> = roles.iter().map(|role| (*role, Vec::new())).collect();
        for (role, user) in pairs {
            members.entry(role).or_default().extend(users.get(&user).cloned());
        }
        let slice = |(role, mut users): (Id, Vec<Arc<User>>)| {
            users.sort_by_cached_key(|user| user.key());
            (role, window.slice(users, |user| UserOrder::default().position(user)))
        };
        Ok(members.into_iter().map(slice).collect())
    }

    /// Pairs of a role and a user, with the first so many nicks of each role.
    async fn first_members(self, sql: &Sql, roles: &[Id], most: u64) -> Result<Vec<(Id, Id)>> {
        // One role can be read in the order of an index. A union of such reads takes PostgreSQL many seconds.
        if let [role] = *roles {
            let members = self.members_of(vec![role]).select().select_only().column(Column::Id);
            let ids: Vec<Id> =
                members.order_by_asc(Column::NickKey).limit(most).into_tuple().all(sql).await?;
            return Ok(ids.into_iter().map(|user| (role, user)).collect());
        }
        let (role, member) = (membership::Column::RoleId, membership::Column::UserId);
        let order = WindowStatement::partition_by(role).order_by(Column::NickKey, Order::Asc).take();
        let mut ranked = self.memberships();
        ranked.columns([role, member]).expr_window_as(Expr::cust("ROW_NUMBER()"), order, "place");
        ranked.inner_join(
            user::Entity,
            sea_orm::ExprTrait::equals(Column::Id.into_expr(), member.as_column_ref()),
        );
        ranked.and_where(among(role, roles.to_vec())).cond_where(self.condition);
        let mut first = Query::select();
        first.columns([role, member]).from_subquery(ranked, "ranked");
        first.and_where(Expr::cust(format!("place <= {most}")));
        pairs(sql, &first).await
    }

    /// Roles with no member in the set are left out.
    pub async fn count_by_role(&self, sql: &Sql, roles: Vec<Id>) -> Result<HashMap<Id, i64>> {
        let mut counts = self.memberships();
        counts.column(membership::Column::RoleId).expr(membership::Column::UserId.count());
        counts.and_where(among(membership::Column::RoleId, roles)).group_by_col(membership::Column::RoleId);
        if !self.condition.is_empty() {
            counts.and_where(
                membership::Column::UserId
                    .in_subquery(self.select().select_only().column(Column::Id).into_query()),
            );
        }
        pairs(sql, &counts).await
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

    fn select(&self) -> Select<user::Entity> {
        user::Entity::find().filter(self.condition.clone())
    }
}

async fn pairs<T: FromIterator<(i64, i64)>>(sql: &Sql, select: &SelectStatement) -> Result<T> {
    let rows = sql.query_all(select).await?;
    rows.iter().map(|row| Ok((row.try_get_by_index(0)?, row.try_get_by_index(1)?))).collect()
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
