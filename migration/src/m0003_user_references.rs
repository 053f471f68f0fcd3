//! Indexes for the references to records that are deleted many at a time: a policy's pages and a
//! company's warehouses. Without them, the foreign key reads every user for each deleted row.

use sea_orm_migration::prelude::*;

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        // MySQL indexes every foreign key by itself.
        if manager.get_database_backend() == sea_orm::DbBackend::MySql {
            return Ok(());
        }
        for column in ["homepage_id", "warehouse_id"] {
            let mut index = Index::create();
            index.name(format!("portero_users_by_{column}")).table("portero_users").col(column);
            manager.create_index(index.if_not_exists().take()).await?;
        }
        Ok(())
    }
}
