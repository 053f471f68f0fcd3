//! The events of one visitor's write, from its commit until they join the journal's chain.

use sea_orm::entity::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "portero_waiting_events")]
pub struct Model {
    /// It rises with the time of the write.
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: i64,
    /// JSON, encrypted with the secret key, so that nobody else can have an event chained.
    pub events: String,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
