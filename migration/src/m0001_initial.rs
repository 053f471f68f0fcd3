//! The first schema.

use sea_orm_migration::prelude::ForeignKeyAction::{Cascade, SetNull};
use sea_orm_migration::prelude::*;

use crate::table::Kind::{Flag, Int, Long, LongText, Text};
use crate::table::NewTable;

#[derive(DeriveMigrationName)]
pub struct Migration;

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        journal(manager).await?;
        policy(manager).await?;
        companies(manager).await?;
        users(manager).await?;
        signing_in(manager).await
    }
}

fn with_id<'a>(manager: &'a SchemaManager<'a>, name: &'static str) -> NewTable<'a> {
    NewTable::new(manager, name).required(Long, &["id"]).primary_key(&["id"])
}

/// Lower case can be longer than the text it comes from, so the key has room to spare.
fn with_code<'a>(manager: &'a SchemaManager<'a>, name: &'static str) -> NewTable<'a> {
    with_id(manager, name).required(Text(20), &["code"]).required(Text(60), &["code_key"]).unique("code_key")
}

async fn journal(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    with_id(manager, "portero_head")
        .required(Long, &["seq", "pruned_seq", "last_id", "last_company_id"])
        .required(Text(64), &["link", "pruned_hash", "pruned_seal", "key_check"])
        .create()
        .await?;
    NewTable::new(manager, "portero_events")
        .required(Long, &["seq", "at"])
        .required(Text(64), &["action", "touch", "hash"])
        .optional(Long, &["actor_id"])
        .optional(Text(100), &["actor", "actor_key", "target", "target_key", "ip"])
        .required(LongText, &["changes"])
        .primary_key(&["seq"])
        .index(&["actor_key", "seq"])
        .index(&["target_key", "seq"])
        .create()
        .await
}

async fn policy(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    with_id(manager, "portero_pages")
        .required(Text(50), &["name", "name_key"])
        .required(Text(100), &["title"])
        .optional(Text(100), &["menu", "submenu", "icon"])
        .required(Int, &["menu_order"])
        .required(Flag, &["show_on_menu"])
        .unique("name_key")
        .create()
        .await?;
    with_code(manager, "portero_roles")
        .required(Text(200), &["description"])
        .required(Flag, &["require_two_factor"])
        .create()
        .await?;
    NewTable::new(manager, "portero_grants")
        .required(Long, &["role_id", "page_id"])
        .required(Flag, &["allow_update", "allow_delete", "allow_export", "allow_import", "only_owner_data"])
        .primary_key(&["role_id", "page_id"])
        .references("role_id", "portero_roles", Cascade)
        .references("page_id", "portero_pages", Cascade)
        .index(&["page_id"])
        .create()
        .await?;
    with_id(manager, "portero_settings")
        .optional(Long, &["default_role_id"])
        .required(Text(50), &["default_homepage"])
        .required(Text(10), &["default_lang_code"])
        .required(Flag, &["require_two_factor_for_admins"])
        .references("default_role_id", "portero_roles", SetNull)
        .create()
        .await
}

async fn companies(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    with_id(manager, "portero_companies")
        .required(Text(100), &["name"])
        .optional(Text(32), &["short_name"])
        .create()
        .await?;
    with_code(manager, "portero_warehouses")
        .required(Text(100), &["name"])
        .required(Long, &["company_id"])
        .references("company_id", "portero_companies", Cascade)
        .create()
        .await?;
    with_code(manager, "portero_agents").required(Text(100), &["name"]).create().await?;
    with_code(manager, "portero_series").required(Text(100), &["description"]).create().await
}

async fn users(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    with_id(manager, "portero_users")
        .required(Text(50), &["nick", "nick_key"])
        .required(Text(100), &["email"])
        .required(Flag, &["admin", "enabled", "must_change_password", "two_factor_enabled", "untouched"])
        .required(Int, &["level"])
        .optional(Text(10), &["lang_code"])
        .optional(Long, &["homepage_id", "company_id", "warehouse_id", "series_id", "agent_id"])
        .optional(Text(255), &["password_hash", "totp_secret"])
        .required(Text(700), &["recovery_codes"])
        .required(Long, &["totp_step", "created_at", "last_activity"])
        .optional(Text(40), &["last_ip"])
        .optional(Text(200), &["last_browser"])
        .references("homepage_id", "portero_pages", SetNull)
        .references("company_id", "portero_companies", SetNull)
        .references("warehouse_id", "portero_warehouses", SetNull)
        .references("series_id", "portero_series", SetNull)
        .references("agent_id", "portero_agents", SetNull)
        .unique("nick_key")
        .index(&["email", "nick_key"])
        .index(&["level", "nick_key"])
        .index(&["created_at", "nick_key"])
        .index(&["last_activity", "nick_key"])
        .index(&["admin", "nick_key"])
        .index(&["agent_id"])
        .create()
        .await?;
    NewTable::new(manager, "portero_memberships")
        .required(Long, &["user_id", "role_id"])
        .optional(Long, &["expires_at"])
        .primary_key(&["user_id", "role_id"])
        .references("user_id", "portero_users", Cascade)
        .references("role_id", "portero_roles", Cascade)
        .index(&["role_id", "user_id", "expires_at"])
        .create()
        .await
}

async fn signing_in(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    with_id(manager, "portero_credentials")
        .required(Text(64), &["token_hash"])
        .required(Long, &["user_id", "created_at", "last_activity"])
        .optional(Long, &["expires_at"])
        .optional(Text(100), &["key_name"])
        .optional(Text(40), &["ip"])
        .optional(Text(200), &["browser"])
        .references("user_id", "portero_users", Cascade)
        .unique("token_hash")
        .index(&["user_id"])
        .create()
        .await?;
    NewTable::new(manager, "portero_tickets")
        .required(Text(64), &["token_hash", "purpose"])
        .required(Long, &["user_id", "expires_at"])
        .optional(Long, &["delegate_id"])
        .primary_key(&["token_hash"])
        .references("user_id", "portero_users", Cascade)
        .index(&["user_id"])
        .create()
        .await?;
    with_id(manager, "portero_attempts")
        .required(Text(64), &["kind", "subject", "address"])
        .required(Long, &["at"])
        .index(&["subject", "at"])
        .index(&["address", "at"])
        .create()
        .await
}
