//! Reads and writes memberships. Those that hold everywhere and those of a company are in two tables.

use std::time::Duration;

use portero_entity::{company_role, membership, user};
use sea_orm::sea_query::{Expr, Keyword, Query, SelectStatement, UnionType};
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, EntityTrait, QueryFilter, QueryResult, QuerySelect, Select,
};

use super::companies;
use super::upkeep::{Sweep, Upkeep};
use crate::domain::Id;
use crate::domain::accounts::membership::Membership;
use crate::domain::accounts::user::User;
use crate::domain::error::{Error, Result};
use crate::domain::time::Time;
use crate::store::connection::change::Change;
use crate::store::connection::sql::{Sql, among};
use crate::store::dialect::memberships_in;

/// How long after its end a membership stays, so that an explanation can name it.
const KEPT: Duration = Duration::from_secs(12 * 3600);

/// Each with its user's id, in one statement.
pub(in crate::store) async fn of_users(sql: &Sql, users: Vec<Id>) -> Result<Vec<(Id, Membership)>> {
    let everywhere = {
        use membership::Column::{ExpiresAt, RoleId, UserId};
        let mut select = Query::select();
        select.columns([UserId, RoleId, ExpiresAt]).expr(Expr::Keyword(Keyword::Null));
        select.from(membership::Entity).and_where(among(UserId, users.clone())).take()
    };
    use company_role::Column::{CompanyId, ExpiresAt, RoleId, UserId};
    let mut all = Query::select();
    all.columns([UserId, RoleId, ExpiresAt, CompanyId]).from(company_role::Entity);
    all.and_where(among(UserId, users)).union(UnionType::All, everywhere);
    let from_row = |row: QueryResult| {
        let (user, role, end, company): (Id, Id, Option<i64>, Option<Id>) = row.try_get_many_by_index()?;
        Ok((user, Membership { company, role, expires_at: end.map(Time) }))
    };
    sql.rows_by_key(&all).await?.into_iter().map(from_row).collect()
}

/// Adds each user's memberships to their row, for [`from_beside`].
pub(super) fn beside(sql: &Sql, select: Select<user::Entity>) -> Select<user::Entity> {
    let backend = sql.get_database_backend();
    select
        .expr_as(memberships_in(backend, "portero_memberships", "''"), "everywhere")
        .expr_as(memberships_in(backend, "portero_company_roles", "m.company_id"), "in_companies")
}

/// In order.
pub(super) fn from_beside(row: &QueryResult) -> Result<Vec<Membership>> {
    let parse = |text: &str| {
        let number = |part: &str| if part.is_empty() { Some(None) } else { part.parse().ok().map(Some) };
        let mut parts = text.split(':').map(number);
        let (role, company, end) = (parts.next()???, parts.next()??, parts.next()??);
        Some(Membership { company, role, expires_at: end.map(Time) })
    };
    let texts: [Option<String>; 2] = [row.try_get("", "everywhere")?, row.try_get("", "in_companies")?];
    let all: Option<Vec<_>> = texts.iter().flatten().flat_map(|text| text.split(',')).map(parse).collect();
    let mut all = all.ok_or_else(|| Error::internal("a user's memberships cannot be read"))?;
    all.sort();
    Ok(all)
}

/// For users who have none stored.
pub(in crate::store) async fn insert(sql: &Sql, users: Vec<&User>) -> Result<()> {
    let (mut everywhere, mut in_companies) = (Vec::new(), Vec::new());
    for user in users {
        for each in &user.memberships {
            let (user_id, role_id, expires_at) = (user.id, each.role, each.expires_at.map(|end| end.0));
            match each.company {
                None => everywhere.push(membership::Model { user_id, role_id, expires_at }),
                Some(company_id) => {
                    in_companies.push(company_role::Model { user_id, company_id, role_id, expires_at });
                }
            }
        }
    }
    sql.insert::<membership::Entity>(everywhere, None).await?;
    companies::note_people(sql, in_companies.iter().map(|row| (row.company_id, row.user_id)).collect())
        .await?;
    sql.insert::<company_role::Entity>(in_companies, None).await
}

pub(in crate::store) async fn replace(sql: &Sql, users: Vec<&User>) -> Result<()> {
    if users.is_empty() {
        return Ok(());
    }
    let ids = || users.iter().map(|user| user.id).collect();
    membership::Entity::delete_many().filter(among(membership::Column::UserId, ids())).run(sql).await?;
    company_role::Entity::delete_many().filter(among(company_role::Column::UserId, ids())).run(sql).await?;
    insert(sql, users).await
}

/// Those that hold everywhere and have not expired, with no column selected yet.
pub(in crate::store) fn global(now: Time) -> SelectStatement {
    Query::select().from(membership::Entity).cond_where(live(membership::Column::ExpiresAt, now)).take()
}

/// Likewise, those of companies.
pub(in crate::store) fn in_companies(now: Time) -> SelectStatement {
    Query::select().from(company_role::Entity).cond_where(live(company_role::Column::ExpiresAt, now)).take()
}

fn live(end: impl ColumnTrait, now: Time) -> Condition {
    Condition::all().add(Condition::any().add(end.is_null()).add(end.gt(now.0)))
}

impl Upkeep for membership::Entity {
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        Self::delete_many().filter(membership::Column::ExpiresAt.lte((now - KEPT).0)).run(sql).await
    }
}

impl Upkeep for company_role::Entity {
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        Self::delete_many().filter(company_role::Column::ExpiresAt.lte((now - KEPT).0)).run(sql).await
    }
}
