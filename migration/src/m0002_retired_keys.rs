//! Room for the keys that a rotation has replaced.

use sea_orm_migration::prelude::*;

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        // MySQL cannot roll back a migration that was interrupted.
        if manager.has_column("portero_head", "retired_keys").await? {
            return Ok(());
        }
        let mut column = ColumnDef::new("retired_keys");
        manager
            .alter_table(Table::alter().table("portero_head").add_column(column.text().null()).take())
            .await
    }
}
