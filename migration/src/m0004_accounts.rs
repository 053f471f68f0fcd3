//! Names, verified addresses, the app's data about users, and sign-up.

use sea_orm_migration::prelude::ForeignKeyAction::Cascade;
use sea_orm_migration::prelude::*;

use crate::table::Kind::{Flag, Long, LongText, Text};
use crate::table::{NewTable, add_column};

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        for (table, column, kind) in [
            ("portero_users", "name", Text(100)),
            // One character decomposes into at most 18.
            ("portero_users", "name_key", Text(1800)),
            ("portero_users", "verified_email", Text(100)),
            ("portero_users", "email_claimed", Flag),
            ("portero_tickets", "mailed_to", Text(100)),
            ("portero_settings", "allow_sign_up", Flag),
            ("portero_settings", "sign_up_domains", LongText),
            ("portero_settings", "allow_account_deletion", Flag),
            ("portero_settings", "refuse_common_passwords", Flag),
        ] {
            add_column(manager, table, column, kind).await?;
        }
        let name = "portero_users_by_verified_email";
        if !manager.has_index("portero_users", name).await? {
            let mut index = Index::create();
            index.name(name).table("portero_users").col("verified_email").unique();
            manager.create_index(index).await?;
        }
        NewTable::new(manager, "portero_user_data")
            .required(Long, &["user_id"])
            .required(Text(20), &["kind"])
            .required(LongText, &["json"])
            .primary_key(&["user_id", "kind"])
            .references("user_id", "portero_users", Cascade)
            .create()
            .await?;
        NewTable::new(manager, "portero_spent_tokens")
            .required(Text(64), &["token_hash"])
            .required(Long, &["expires_at"])
            .primary_key(&["token_hash"])
            .create()
            .await
    }
}
