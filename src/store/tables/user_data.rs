//! Users' metadata and preferences. They are read when asked for, and never cached.

use foldhash::HashMap;
use portero_entity::user_data::{self, Column};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};

use crate::domain::Id;
use crate::domain::accounts::user_data::{DataKind, UserData};
use crate::domain::error::Result;
use crate::store::connection::change::Change;
use crate::store::connection::sql::{Sql, among};

/// As JSON text, of those users who have any.
pub async fn of_users(sql: &Sql, kind: DataKind, users: Vec<Id>) -> Result<HashMap<Id, String>> {
    let select =
        user_data::Entity::find().filter(among(Column::UserId, users)).filter(Column::Kind.eq(kind.as_str()));
    Ok(sql.all_by_key(select).await?.into_iter().map(|row| (row.user_id, row.json)).collect())
}

/// Says whether that changed anything.
pub async fn replace(sql: &Sql, kind: DataKind, user: Id, data: Option<&UserData>) -> Result<bool> {
    let key = (user, kind.as_str().to_owned());
    let old = user_data::Entity::find_by_id(key.clone()).one(sql).await?;
    if old.as_ref().map(|row| &*row.json) == data.map(UserData::text) {
        return Ok(false);
    }
    user_data::Entity::delete_by_id(key.clone()).run(sql).await?;
    let row = data.map(|data| user_data::Model { user_id: user, kind: key.1, json: data.text().to_owned() });
    sql.insert::<user_data::Entity>(Vec::from_iter(row), None).await?;
    Ok(true)
}
