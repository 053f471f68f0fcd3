//! Reads and writes passkeys, and keeps each user's flag of having one.

use portero_entity::passkey::{self, Column};
use portero_entity::user;
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder};

use crate::crypto::token::TokenHash;
use crate::domain::Id;
use crate::domain::error::Result;
use crate::domain::sign_in::passkey::Passkey;
use crate::domain::time::Time;
use crate::store::connection::change::Change;
use crate::store::connection::sql::{Sql, among};

pub async fn by_id(sql: &Sql, id: Id) -> Result<Option<Passkey>> {
    Ok(passkey::Entity::find_by_id(id).one(sql).await?.map(from_row))
}

pub async fn by_credential(sql: &Sql, credential_id: &str) -> Result<Option<Passkey>> {
    let select =
        passkey::Entity::find().filter(Column::CredentialHash.eq(TokenHash::of(credential_id).hex()));
    Ok(select.one(sql).await?.map(from_row))
}

/// Oldest first.
pub async fn of_users(sql: &Sql, users: Vec<Id>) -> Result<Vec<Passkey>> {
    let select = passkey::Entity::find().filter(among(Column::UserId, users)).order_by_asc(Column::Id);
    Ok(sql.all_by_key(select).await?.into_iter().map(from_row).collect())
}

pub async fn insert(sql: &Sql, new: &Passkey) -> Result<()> {
    let Passkey {
        id, user, name, domain, credential_id, user_handle, public_key, counter, created_at, ..
    } = new.clone();
    let row = passkey::Model {
        id,
        user_id: user,
        counter,
        created_at: created_at.0,
        last_used_at: None,
        credential_hash: TokenHash::of(&credential_id).hex(),
        user_handle,
        name,
        domain,
        credential_id,
        public_key,
    };
    sql.insert::<passkey::Entity>(vec![row], None).await?;
    set_flag(sql, user, true).await
}

/// Stores what can change: the name, the counter and the last use.
pub async fn update(sql: &Sql, passkey: &Passkey) -> Result<()> {
    passkey::Entity::update_many()
        .col_expr(Column::Name, Expr::value(&passkey.name))
        .col_expr(Column::Counter, Expr::value(passkey.counter))
        .col_expr(Column::LastUsedAt, Expr::value(passkey.last_used_at.map(|time| time.0)))
        .filter(Column::Id.eq(passkey.id))
        .run(sql)
        .await
}

pub async fn delete(sql: &Sql, passkey: &Passkey) -> Result<()> {
    passkey::Entity::delete_by_id(passkey.id).run(sql).await?;
    set_flag(sql, passkey.user, !of_users(sql, vec![passkey.user]).await?.is_empty()).await
}

async fn set_flag(sql: &Sql, user: Id, has_passkey: bool) -> Result<()> {
    let update = user::Entity::update_many().col_expr(user::Column::HasPasskey, Expr::value(has_passkey));
    update.filter(user::Column::Id.eq(user)).run(sql).await
}

fn from_row(row: passkey::Model) -> Passkey {
    Passkey {
        id: row.id,
        user: row.user_id,
        name: row.name,
        domain: row.domain,
        credential_id: row.credential_id,
        user_handle: row.user_handle,
        public_key: row.public_key,
        counter: row.counter,
        created_at: Time(row.created_at),
        last_used_at: row.last_used_at.map(Time),
    }
}
