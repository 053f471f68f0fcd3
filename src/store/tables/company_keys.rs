//! Reads and writes companies' keys. In memory, each is a credential whose `user` is its own id.

use std::sync::Arc;

use portero_entity::company_key::{self, Column};
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder};

use super::upkeep::{Sweep, Upkeep};
use crate::crypto::token::TokenHash;
use crate::domain::Id;
use crate::domain::access::key_rights::KeyRights;
use crate::domain::access::narrowing::KeyScope;
use crate::domain::error::{Error, Result};
use crate::domain::sign_in::credential::Credential;
use crate::domain::time::Time;
use crate::store::connection::change::Change;
use crate::store::connection::sql::{Sql, among};

pub async fn by_token(sql: &Sql, token: TokenHash) -> Result<Option<Credential>> {
    Ok(company_key::Entity::find().filter(Column::TokenHash.eq(token.hex())).one(sql).await?.map(from_row))
}

pub async fn by_id(sql: &Sql, id: Id) -> Result<Option<Credential>> {
    Ok(company_key::Entity::find_by_id(id).one(sql).await?.map(from_row))
}

/// Newest first, live or not.
pub async fn of_companies(sql: &Sql, companies: Vec<Id>) -> Result<Vec<Credential>> {
    let select = company_key::Entity::find().filter(among(Column::CompanyId, companies));
    Ok(sql.all_by_key(select.order_by_desc(Column::Id)).await?.into_iter().map(from_row).collect())
}

pub async fn insert(sql: &Sql, key: &Credential, token: TokenHash) -> Result<()> {
    let incomplete = || Error::internal("a company's key has no company");
    let scope = key.scope.as_ref().ok_or_else(incomplete)?;
    let row = company_key::Model {
        id: key.id,
        company_id: scope.company.ok_or_else(incomplete)?,
        token_hash: token.hex(),
        name: key.key_name.clone().unwrap_or_default(),
        rights: scope.rights.to_string(),
        created_at: key.created_at.0,
        last_activity: 0,
        expires_at: key.key_expires_at.map(|time| time.0),
    };
    sql.insert::<company_key::Entity>(vec![row], None).await
}

pub async fn note_activity(sql: &Sql, id: Id, now: Time) -> Result<()> {
    let update = company_key::Entity::update_many().col_expr(Column::LastActivity, Expr::value(now.0));
    update.filter(Column::Id.eq(id)).run(sql).await
}

pub async fn delete(sql: &Sql, id: Id) -> Result<()> {
    company_key::Entity::delete_by_id(id).run(sql).await
}

fn from_row(row: company_key::Model) -> Credential {
    let scope =
        KeyScope { rights: KeyRights::stored(&row.rights), company: Some(row.company_id), is_companys: true };
    Credential {
        last_activity: (row.last_activity != 0).then_some(Time(row.last_activity)),
        scope: Some(Arc::new(scope)),
        ..Credential::key(row.id, row.id, row.name, Time(row.created_at), row.expires_at.map(Time))
    }
}

impl Upkeep for company_key::Entity {
    async fn sweep(&Sweep { sql, now, .. }: &Sweep<'_>) -> Result<()> {
        company_key::Entity::delete_many().filter(Column::ExpiresAt.lte(now.0)).run(sql).await
    }
}
