//! Reads and writes sessions and API keys.

use std::ops::RangeInclusive;
use std::sync::Arc;

use portero_entity::credential::{self, Column};
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, Condition, EntityTrait, QueryFilter, QueryOrder, QuerySelect};

use super::upkeep::{Sweep, Upkeep};
use super::users;
use crate::crypto::token::TokenHash;
use crate::domain::Id;
use crate::domain::access::key_rights::KeyRights;
use crate::domain::access::narrowing::KeyScope;
use crate::domain::accounts::user::User;
use crate::domain::error::Result;
use crate::domain::origin::Origin;
use crate::domain::sign_in::credential::{ActsAs, Credential};
use crate::domain::time::Time;
use crate::store::connection::change::Change;
use crate::store::connection::sql::{Sql, among};

pub async fn with_user(sql: &Sql, token: TokenHash) -> Result<Option<(Credential, User)>> {
    let Some(row) = credential::Entity::find().filter(Column::TokenHash.eq(token.hex())).one(sql).await?
    else {
        return Ok(None);
    };
    Ok(users::by_id(sql, row.user_id).await?.map(|user| (from_row(row), user)))
}

/// Never an impersonation.
pub async fn by_id(sql: &Sql, id: Id) -> Result<Option<Credential>> {
    Ok(credential::Entity::find_by_id(id).filter(Column::ActsAsId.is_null()).one(sql).await?.map(from_row))
}

/// Newest first, live or not, and without impersonations.
pub async fn of_users(sql: &Sql, users: Vec<Id>) -> Result<Vec<Credential>> {
    let select = credential::Entity::find().filter(among(Column::UserId, users));
    let select = select.order_by_desc(Column::CreatedAt).order_by_desc(Column::Id);
    Ok(sql.all_by_key(select.filter(Column::ActsAsId.is_null())).await?.into_iter().map(from_row).collect())
}

pub async fn insert(sql: &Sql, credential: &Credential, token: TokenHash) -> Result<()> {
    let row = credential::Model {
        id: credential.id,
        token_hash: token.hex(),
        user_id: credential.user,
        key_name: credential.key_name.clone(),
        created_at: credential.created_at.0,
        last_activity: credential.last_activity.map_or(0, |time| time.0),
        expires_at: credential.key_expires_at.map(|time| time.0),
        ip: credential.ip.clone(),
        browser: credential.browser.clone(),
        two_factors: credential.two_factors,
        provider_id: credential.provider,
        vouched: credential.by_trusted_provider,
        passkey_id: credential.passkey,
        rights: credential.scope.as_ref().map(|scope| scope.rights.to_string()),
        company_id: credential.company(),
        acts_as_id: credential.acts_as.map(|it| it.user),
        session_id: credential.acts_as.map(|it| it.session),
    };
    sql.insert::<credential::Entity>(vec![row], None).await
}

pub async fn note_activity(
    sql: &Sql,
    id: Id,
    origin: &Origin,
    now: Time,
    unless: &RangeInclusive<Time>,
) -> Result<()> {
    credential::Entity::update_many()
        .col_expr(Column::LastActivity, Expr::value(now.0))
        .col_expr(Column::Ip, Expr::value(origin.ip()))
        .col_expr(Column::Browser, Expr::value(origin.browser()))
        .filter(Column::Id.eq(id))
        .filter(Column::LastActivity.not_between(unless.start().0, unless.end().0))
        .run(sql)
        .await
}

/// Notes that a session has shown a code or a passkey.
pub async fn note_two_factors(sql: &Sql, id: Id) -> Result<()> {
    let update = credential::Entity::update_many().col_expr(Column::TwoFactors, Expr::value(true));
    update.filter(Column::Id.eq(id)).run(sql).await
}

/// A session takes its impersonation with it.
pub async fn delete(sql: &Sql, id: Id) -> Result<()> {
    credential::Entity::delete_by_id(id).run(sql).await?;
    end_impersonations_by(sql, id).await
}

pub async fn live_impersonations(sql: &Sql, now: Time) -> Result<Vec<Credential>> {
    let select =
        credential::Entity::find().filter(Column::SessionId.gt(0)).filter(Column::ExpiresAt.gt(now.0));
    Ok(select.all(sql).await?.into_iter().map(from_row).collect())
}

pub async fn end_impersonations_by(sql: &Sql, session: Id) -> Result<()> {
    credential::Entity::delete_many().filter(Column::SessionId.eq(session)).run(sql).await
}

pub async fn end_sessions(sql: &Sql, user: Id, except: Option<Id>) -> Result<()> {
    credential::Entity::delete_many()
        .filter(sessions_of(user).add_option(except.map(|id| Column::Id.ne(id))))
        .run(sql)
        .await
}

/// Ends the user's sessions that this passkey may have opened.
pub async fn end_sessions_of_passkey(sql: &Sql, user: Id, passkey: Id, except: Id) -> Result<()> {
    let opened = sessions_of(user).add(Column::PasskeyId.is_in([passkey, 0])).add(Column::Id.ne(except));
    credential::Entity::delete_many().filter(opened).run(sql).await
}

/// Ends the sessions that came through a provider, or only those whose second factor it was. Says how many.
pub async fn end_sessions_through(sql: &Sql, provider: Id, only_as_second_factor: bool) -> Result<u64> {
    let through = Condition::all().add(Column::ProviderId.eq(provider));
    let ended = credential::Entity::delete_many()
        .filter(through.add_option(only_as_second_factor.then(|| Column::Vouched.eq(true))));
    Ok(ended.exec(sql).await?.rows_affected)
}

/// Ends the session that was idle longest, if the user has `most` already. Says whether it did.
pub async fn make_room_for_session(sql: &Sql, user: Id, most: u64) -> Result<bool> {
    let ids = credential::Entity::find().select_only().column(Column::Id).filter(sessions_of(user));
    let surplus = ids
        .order_by_desc(Column::LastActivity)
        .order_by_desc(Column::Id)
        .offset(most - 1)
        .into_tuple()
        .one(sql)
        .await?;
    match surplus {
        Some(id) => delete(sql, id).await.map(|()| true),
        None => Ok(false),
    }
}

fn sessions_of(user: Id) -> Condition {
    Condition::all().add(Column::UserId.eq(user)).add(Column::KeyName.is_null())
}

fn from_row(row: credential::Model) -> Credential {
    let scope = |rights: &str| KeyScope {
        rights: KeyRights::stored(rights),
        company: row.company_id,
        is_companys: false,
    };
    Credential {
        scope: row.rights.as_deref().map(scope).map(Arc::new),
        acts_as: row.acts_as_id.map(|user| ActsAs { user, session: row.session_id.unwrap_or_default() }),
        id: row.id,
        user: row.user_id,
        key_name: row.key_name,
        created_at: Time(row.created_at),
        last_activity: (row.last_activity != 0).then_some(Time(row.last_activity)),
        key_expires_at: row.expires_at.map(Time),
        ip: row.ip,
        browser: row.browser,
        two_factors: row.two_factors,
        provider: row.provider_id,
        by_trusted_provider: row.vouched,
        passkey: row.passkey_id,
    }
}

impl Upkeep for credential::Entity {
    async fn sweep(&Sweep { sql, now, sessions: lifetime }: &Sweep<'_>) -> Result<()> {
        let over = Condition::any()
            .add(Column::LastActivity.lte((now - lifetime.idle).0))
            .add(Column::CreatedAt.lte((now - lifetime.total).0));
        let ended = Condition::any()
            .add(Condition::all().add(Column::KeyName.is_null()).add(over))
            .add(Column::ExpiresAt.lte(now.0));
        credential::Entity::delete_many().filter(ended).run(sql).await
    }
}
