//! A mark that sealed tokens have been used. Until then nothing is stored for them.

use sea_orm::entity::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "portero_spent_tokens")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    /// Of what is spent. For sign-up links that is their address, so that one ends them all.
    pub token_hash: String,
    pub expires_at: i64,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
