//! Marks that end sealed tokens, kept for as long as those would otherwise work.

use portero_entity::spent_token::{self, Column};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};

use super::upkeep::{Sweep, Upkeep};
use crate::domain::error::Result;
use crate::domain::time::{CLOCK_SKEW, Time};
use crate::store::connection::change::Change;
use crate::store::connection::sql::Sql;

/// 0 for a mark that is not there. It rises each time that the mark is spent.
pub async fn version(sql: &Sql, mark: &str) -> Result<i64> {
    Ok(spent_token::Entity::find_by_id(mark).one(sql).await?.map_or(0, |row| row.expires_at))
}

/// `version` is the one that it has now.
pub async fn spend(sql: &Sql, mark: &str, version: i64, until: Time) -> Result<()> {
    if version > 0 {
        spent_token::Entity::delete_by_id(mark).run(sql).await?;
    }
    let row = spent_token::Model { token_hash: mark.to_owned(), expires_at: until.0.max(version + 1) };
    sql.insert::<spent_token::Entity>(vec![row], None).await
}

impl Upkeep for spent_token::Entity {
    /// Only once a replica with another clock would refuse its tokens too.
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        spent_token::Entity::delete_many().filter(Column::ExpiresAt.lte((now - CLOCK_SKEW).0)).run(sql).await
    }
}
