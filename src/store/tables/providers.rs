//! Reads and writes providers. They are read when needed, and never cached.

use portero_entity::provider::{self, Column};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};

use super::upkeep::{Rotation, Upkeep};
use crate::domain::Id;
use crate::domain::error::{Error, Result};
use crate::domain::names::ProviderCode;
use crate::domain::sign_in::provider::{Provider, ProviderKind, ProviderOption};
use crate::store::connection::change::Change;
use crate::store::connection::sql::Sql;

/// By code.
pub async fn all(sql: &Sql) -> Result<Vec<Provider>> {
    provider::Entity::find().order_by_asc(Column::CodeKey).all(sql).await?.into_iter().map(from_row).collect()
}

/// The same without their long lists, since strangers ask.
pub async fn options(sql: &Sql) -> Result<Vec<ProviderOption>> {
    let select = provider::Entity::find().select_only().columns([Column::Code, Column::Name, Column::Issuer]);
    let rows = select.order_by_asc(Column::CodeKey).into_tuple().all(sql).await?;
    Ok(rows.into_iter().map(|(code, name, issuer)| ProviderOption { code, name, issuer }).collect())
}

pub async fn by_id(sql: &Sql, id: Id) -> Result<Option<Provider>> {
    provider::Entity::find_by_id(id).one(sql).await?.map(from_row).transpose()
}

pub async fn by_code(sql: &Sql, code: &str) -> Result<Option<Provider>> {
    let Ok(code) = ProviderCode::parse("code", code) else { return Ok(None) };
    let select = provider::Entity::find().filter(Column::CodeKey.eq(code.to_ascii_lowercase()));
    select.one(sql).await?.map(from_row).transpose()
}

pub async fn save(sql: &Sql, provider: &Provider) -> Result<()> {
    let row = provider::Model {
        id: provider.id,
        code: provider.code.to_string(),
        code_key: provider.code.to_ascii_lowercase(),
        kind: provider.kind.as_str().to_owned(),
        name: provider.name.clone(),
        issuer: provider.issuer.clone(),
        client_id: provider.client_id.clone(),
        groups_claim: provider.groups_claim.clone(),
        create_users: provider.create_users,
        trust_second_factor: provider.trust_second_factor,
        allowed_domains: provider.allowed_domains.join(" "),
        role_mappings: serde_json::to_string(&provider.role_mappings).map_err(Error::internal)?,
        client_secret: provider.sealed_secret.clone(),
        team_id: provider.team_id.clone(),
        key_id: provider.key_id.clone(),
    };
    delete(sql, provider.id).await?;
    sql.insert::<provider::Entity>(vec![row], None).await
}

pub async fn delete(sql: &Sql, id: Id) -> Result<()> {
    provider::Entity::delete_by_id(id).run(sql).await
}

fn from_row(row: provider::Model) -> Result<Provider> {
    let kind = ProviderKind::ALL.into_iter().find(|kind| kind.as_str() == row.kind);
    Ok(Provider {
        id: row.id,
        kind: kind
            .ok_or_else(|| Error::internal(format!("the provider {} is of an unknown kind", row.code)))?,
        code: ProviderCode::stored(row.code),
        name: row.name,
        issuer: row.issuer,
        client_id: row.client_id,
        sealed_secret: row.client_secret,
        team_id: row.team_id,
        key_id: row.key_id,
        create_users: row.create_users,
        allowed_domains: row.allowed_domains.split_whitespace().map(str::to_owned).collect(),
        groups_claim: row.groups_claim,
        role_mappings: serde_json::from_str(&row.role_mappings).map_err(Error::internal)?,
        trust_second_factor: row.trust_second_factor,
    })
}

impl Upkeep for provider::Entity {
    async fn rotate(&mut Rotation { sql, old, new, .. }: &mut Rotation<'_>) -> Result<()> {
        for mut provider in all(sql).await? {
            let Some(sealed) = &provider.sealed_secret else { continue };
            let secret = old.current.open(provider.id, sealed).map_err(|_| {
            Error::conflict(format!(
                "The client secret of the provider {} is damaged, so nothing was changed. First save it again.",
                provider.code
            ))
        })?;
            provider.sealed_secret = Some(new.current.seal(provider.id, &secret)?);
            save(sql, &provider).await?;
        }
        Ok(())
    }
}
