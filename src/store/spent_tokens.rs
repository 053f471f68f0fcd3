//! Sealed tokens that were used, for as long as they would otherwise work.

use portero_entity::spent_token::{self, Column};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};

use super::sql::Sql;
use crate::crypto::token::TokenHash;
use crate::domain::error::Result;
use crate::domain::time::{CLOCK_SKEW, Time};

pub async fn contains(sql: &Sql, token: TokenHash) -> Result<bool> {
    Ok(spent_token::Entity::find_by_id(token.hex()).one(sql).await?.is_some())
}

pub async fn insert(sql: &Sql, token: TokenHash, expires_at: Time) -> Result<()> {
    let row = spent_token::Model { token_hash: token.hex(), expires_at: expires_at.0 };
    sql.insert::<spent_token::Entity>(vec![row], None).await
}

/// Only once a replica with a slower clock would refuse the token too.
pub async fn sweep(sql: &Sql, now: Time) -> Result<()> {
    spent_token::Entity::delete_many().filter(Column::ExpiresAt.lte((now - CLOCK_SKEW).0)).exec(sql).await?;
    Ok(())
}
