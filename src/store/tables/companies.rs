//! What is asked about companies in SQL: who has a slug, how many a user made, their metadata and their people.

use foldhash::HashMap;
use portero_entity::{company, company_data, company_person, event, user};
use sea_orm::sea_query::{OnConflict, Query, SelectStatement};
use sea_orm::{ColumnTrait, EntityTrait, PaginatorTrait, QueryFilter, QueryOrder, QuerySelect};

use crate::domain::Id;
use crate::domain::accounts::user_data::UserData;
use crate::domain::error::Result;
use crate::domain::names::Slug;
use crate::store::connection::change::Change;
use crate::store::connection::sql::{Sql, among};

pub async fn with_slug(sql: &Sql, slug: &Slug) -> Result<Option<Id>> {
    let found = company::Entity::find().filter(company::Column::Slug.eq(&**slug));
    Ok(sql.all_by_key(found).await?.pop().map(|row| row.id))
}

pub async fn made_by(sql: &Sql, user: Id) -> Result<u64> {
    Ok(company::Entity::find().filter(company::Column::CreatorId.eq(user)).count(sql).await?)
}

/// As JSON text, of those companies that have any.
pub async fn metadata(sql: &Sql, companies: Vec<Id>) -> Result<HashMap<Id, String>> {
    let select = company_data::Entity::find().filter(among(company_data::Column::CompanyId, companies));
    Ok(sql.all_by_key(select).await?.into_iter().map(|row| (row.company_id, row.json)).collect())
}

pub async fn replace_metadata(sql: &Sql, company_id: Id, data: Option<&UserData>) -> Result<()> {
    company_data::Entity::delete_by_id(company_id).run(sql).await?;
    let row = data.map(|data| company_data::Model { company_id, json: data.text().to_owned() });
    sql.insert::<company_data::Entity>(Vec::from_iter(row), None).await
}

/// Each pair is a company and a user who holds a role there.
pub(super) async fn note_people(sql: &Sql, mut pairs: Vec<(Id, Id)>) -> Result<()> {
    use company_person::Column::{CompanyId, UserId};
    pairs.dedup();
    let rows = pairs.into_iter().map(|(company_id, user_id)| company_person::Model { company_id, user_id });
    let keep = OnConflict::columns([CompanyId, UserId]).update_column(UserId).to_owned();
    sql.insert::<company_person::Entity>(rows.collect(), Some(keep)).await
}

/// The names of those of these users who have ever held a role in the company, by id.
pub async fn people(sql: &Sql, company: Id, users: Vec<Id>) -> Result<Vec<(Id, Option<String>)>> {
    let names =
        user::Entity::find().filter(user::Column::Id.in_subquery(known(company, users))).select_only();
    Ok(names
        .columns([user::Column::Id, user::Column::Name])
        .order_by_asc(user::Column::Id)
        .into_tuple()
        .all(sql)
        .await?)
}

/// Those of these users who have ever held a role in the company. For one who was deleted, its events tell.
pub async fn ever_members(sql: &Sql, company: Id, users: Vec<Id>) -> Result<Vec<Id>> {
    use event::Column::{CompanyId, UserId};
    let mut found = Vec::from_iter(people(sql, company, users.clone()).await?.into_iter().map(|(id, _)| id));
    let others = Vec::from_iter(users.into_iter().filter(|id| !found.contains(id)));
    if !others.is_empty() {
        let told = event::Entity::find().filter(CompanyId.eq(company)).filter(among(UserId, others));
        found.extend(told.select_only().column(UserId).distinct().into_tuple::<Id>().all(sql).await?);
    }
    Ok(found)
}

fn known(company: Id, users: Vec<Id>) -> SelectStatement {
    use company_person::Column::{CompanyId, UserId};
    let mut known = Query::select();
    known.column(UserId).from(company_person::Entity);
    known.and_where(CompanyId.eq(company)).and_where(among(UserId, users)).take()
}
