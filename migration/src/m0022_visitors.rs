//! What lets sign-ins run side by side: the events that wait for the chain, and the rows that MySQL locks.

use sea_orm_migration::prelude::*;

use crate::table::Kind::{Long, LongText};
use crate::table::NewTable;

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        NewTable::new(manager, "portero_locks").required(Long, &["id"]).primary_key(&["id"]).create().await?;
        NewTable::new(manager, "portero_waiting_events")
            .required(Long, &["id"])
            .required(LongText, &["events"])
            .primary_key(&["id"])
            .create()
            .await
    }
}
