//! Reads and writes users' identities at providers.

use portero_entity::identity::{self, Column};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};

use crate::crypto::token::TokenHash;
use crate::domain::Id;
use crate::domain::error::{Error, Result};
use crate::domain::names::Email;
use crate::domain::sign_in::identity::Identity;
use crate::domain::time::Time;
use crate::store::connection::change::Change;
use crate::store::connection::sql::{CHUNK, Sql, among};

pub async fn by_id(sql: &Sql, id: Id) -> Result<Option<Identity>> {
    identity::Entity::find_by_id(id).one(sql).await?.map(from_row).transpose()
}

pub async fn find(sql: &Sql, issuer: &str, subject: &str) -> Result<Option<Identity>> {
    let select = identity::Entity::find().filter(Column::IdentityHash.eq(hash(issuer, subject)));
    select.one(sql).await?.map(from_row).transpose()
}

/// Oldest first.
pub async fn of_users(sql: &Sql, users: Vec<Id>) -> Result<Vec<Identity>> {
    let select = identity::Entity::find().filter(among(Column::UserId, users)).order_by_asc(Column::Id);
    sql.all_by_key(select).await?.into_iter().map(from_row).collect()
}

/// Some of those at this issuer whose last sign-in gave roles.
pub async fn with_mapped_roles(sql: &Sql, issuer: &str, after: Id) -> Result<Vec<Identity>> {
    let select =
        identity::Entity::find().filter(Column::Issuer.eq(issuer)).filter(Column::MappedRoles.ne("[]"));
    let next = select.filter(Column::Id.gt(after)).order_by_asc(Column::Id).limit(CHUNK as u64);
    next.all(sql).await?.into_iter().map(from_row).collect()
}

pub async fn save(sql: &Sql, identity: &Identity) -> Result<()> {
    let row = identity::Model {
        id: identity.id,
        user_id: identity.user,
        created_at: identity.created_at.0,
        last_used_at: identity.last_used_at.map(|time| time.0),
        identity_hash: hash(&identity.issuer, &identity.subject),
        issuer: identity.issuer.clone(),
        subject: identity.subject.clone(),
        label: identity.label.clone(),
        outside_domains: identity.outside_domains,
        email: identity.email.as_ref().map(ToString::to_string),
        shared_email: identity.shared_email.as_ref().map(ToString::to_string),
        mapped_roles: serde_json::to_string(&identity.mapped_roles).map_err(Error::internal)?,
    };
    delete(sql, identity.id).await?;
    sql.insert::<identity::Entity>(vec![row], None).await
}

pub async fn delete(sql: &Sql, id: Id) -> Result<()> {
    identity::Entity::delete_by_id(id).run(sql).await
}

/// Neither has a line break.
fn hash(issuer: &str, subject: &str) -> String {
    TokenHash::of(&format!("{issuer}\n{subject}")).hex()
}

fn from_row(row: identity::Model) -> Result<Identity> {
    Ok(Identity {
        id: row.id,
        user: row.user_id,
        issuer: row.issuer,
        subject: row.subject,
        label: row.label,
        outside_domains: row.outside_domains,
        email: row.email.map(Email::stored),
        shared_email: row.shared_email.map(Email::stored),
        mapped_roles: serde_json::from_str(&row.mapped_roles).map_err(Error::internal)?,
        created_at: Time(row.created_at),
        last_used_at: row.last_used_at.map(Time),
    })
}
