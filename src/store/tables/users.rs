//! Reads and writes users with their memberships.

use std::ops::RangeInclusive;

use foldhash::{HashMap, HashSet};
use portero_entity::user::{self, Column};
use sea_orm::sea_query::{Expr, IntoCondition, OnConflict};
use sea_orm::{
    ColumnTrait, Condition, ConnectionTrait, EntityTrait, FromQueryResult, IntoActiveModel, PaginatorTrait,
    QueryFilter, QueryOrder, QuerySelect, QueryTrait, Select,
};

use super::memberships;
use super::secrets::Secrets;
use crate::crypto::password_hash::PasswordHash;
use crate::domain::Id;
use crate::domain::accounts::exposure::Exposure;
use crate::domain::accounts::name::search_key;
use crate::domain::accounts::user::{EmailStanding, User};
use crate::domain::error::Result;
use crate::domain::names::{Email, LangCode, Nick};
use crate::domain::origin::Origin;
use crate::domain::time::Time;
use crate::store::connection::change::Change;
use crate::store::connection::sql::{CHUNK, Sql, among};

pub async fn nicks(sql: &Sql, users: Vec<Id>) -> Result<Vec<(Id, String)>> {
    let select = user::Entity::find().select_only().columns([Column::Id, Column::Nick]);
    Ok(select.filter(among(Column::Id, users)).into_tuple().all(sql).await?)
}

pub async fn by_id(sql: &Sql, id: Id) -> Result<Option<User>> {
    one(sql, user::Entity::find_by_id(id)).await
}

/// Text that cannot be a nick finds nobody.
pub async fn by_nick(sql: &Sql, nick: &str) -> Result<Option<User>> {
    let Ok(nick) = Nick::parse("nick", nick) else { return Ok(None) };
    one(sql, user::Entity::find().filter(Column::NickKey.eq(nick.to_ascii_lowercase()))).await
}

/// One statement, since a write often holds the lock meanwhile.
async fn one(sql: &Sql, select: Select<user::Entity>) -> Result<Option<User>> {
    let Some(row) = sql.query_one(memberships::beside(sql, select).as_query()).await? else {
        return Ok(None);
    };
    let memberships = memberships::from_beside(&row)?;
    Ok(Some(User { memberships, ..from_row(user::Model::from_query_result(&row, "")?) }))
}

/// By the lower case of their nicks.
pub async fn by_keys(sql: &Sql, keys: &[String]) -> Result<HashMap<String, User>> {
    let mut found = HashMap::default();
    for keys in keys.chunks(CHUNK) {
        let users = load_in_bulk(sql, user::Entity::find().filter(Column::NickKey.is_in(keys))).await?;
        found.extend(users.into_iter().map(|user| (user.key(), user)));
    }
    Ok(found)
}

/// Those of these lower-case nicks that a user has.
pub async fn keys_taken(sql: &Sql, keys: Vec<String>) -> Result<HashSet<String>> {
    let select = user::Entity::find().select_only().column(Column::NickKey);
    Ok(HashSet::from_iter(select.filter(Column::NickKey.is_in(keys)).into_tuple::<String>().all(sql).await?))
}

/// The first admin, while they are as the first start made them.
pub async fn untouched(sql: &Sql) -> Result<Option<User>> {
    Ok(load(sql, user::Entity::find().filter(Column::Admin.eq(true)).filter(Column::Untouched.eq(true)))
        .await?
        .pop())
}

pub async fn oldest_admin(sql: &Sql) -> Result<Option<User>> {
    Ok(load(sql, user::Entity::find().filter(Column::Admin.eq(true)).order_by_asc(Column::Id).limit(1))
        .await?
        .pop())
}

pub async fn any_but(sql: &Sql, user: Id) -> Result<bool> {
    exists(sql, Column::Id.ne(user)).await
}

/// How many enabled admins have a password.
pub async fn working_admins(sql: &Sql) -> Result<u64> {
    let admins = user::Entity::find().select_only().column(Column::Id).filter(Column::Admin.eq(true));
    Ok(admins.filter(Column::Enabled.eq(true)).filter(Column::PasswordHash.is_not_null()).count(sql).await?)
}

pub async fn any_in_warehouse(sql: &Sql, warehouse: Id) -> Result<bool> {
    exists(sql, Column::WarehouseId.eq(warehouse)).await
}

async fn exists(sql: &Sql, condition: impl IntoCondition) -> Result<bool> {
    let select = user::Entity::find().select_only().column(Column::Id).filter(condition);
    Ok(select.into_tuple::<Id>().one(sql).await?.is_some())
}

/// Two statements, however many rows are selected.
pub(in crate::store) async fn load(sql: &Sql, select: Select<user::Entity>) -> Result<Vec<User>> {
    with_memberships(sql, select.all(sql).await?, usize::MAX).await
}

pub async fn by_ids(sql: &Sql, ids: Vec<Id>) -> Result<Vec<User>> {
    let rows = sql.all_by_key(user::Entity::find().filter(among(Column::Id, ids))).await?;
    with_memberships(sql, rows, usize::MAX).await
}

/// For work on all users, whose memory must stay small even if each has the most roles that a user can.
pub(in crate::store) async fn load_in_bulk(sql: &Sql, select: Select<user::Entity>) -> Result<Vec<User>> {
    with_memberships(sql, select.all(sql).await?, 125).await
}

/// One statement for each `part` of the users.
async fn with_memberships(sql: &Sql, rows: Vec<user::Model>, part: usize) -> Result<Vec<User>> {
    let mut users: Vec<User> = rows.into_iter().map(from_row).collect();
    for users in users.chunks_mut(part) {
        let places: HashMap<Id, usize> =
            users.iter().enumerate().map(|(place, user)| (user.id, place)).collect();
        for (user, membership) in memberships::of_users(sql, places.keys().copied().collect()).await? {
            if let Some(place) = places.get(&user) {
                users[*place].memberships.push(membership);
            }
        }
    }
    for user in &mut users {
        user.memberships.sort();
    }
    Ok(users)
}

/// Inserts new users with their secrets.
pub async fn insert(sql: &Sql, users: &[(&User, &Secrets)]) -> Result<()> {
    for users in users.chunks(CHUNK) {
        // Never held back: a database logs the text of a statement that fails, and these have password hashes.
        let rows = users.iter().map(|(user, secrets)| to_row(user, secrets).into_active_model());
        user::Entity::insert_many(rows).exec_without_returning(sql).await?;
    }
    memberships::insert(sql, users.iter().map(|(user, _)| *user).collect()).await
}

/// Stores what an edit can change, given each user before and after it. Secrets and activity stay.
pub async fn update(sql: &Sql, users: &[(&User, &User)]) -> Result<()> {
    use Column::{
        Admin, AgentId, CompanyId, ConfirmedEmail, DisabledByDelegate, Email, EmailClaimed, EmailOrder,
        Enabled, ExposedTo, HomepageId, LangCode, Level, Name, NameKey, SeriesId, Untouched, VerifiedEmail,
        WarehouseId,
    };
    let mut on_conflict = OnConflict::column(Column::Id);
    on_conflict.update_columns([
        Name,
        NameKey,
        Email,
        VerifiedEmail,
        EmailClaimed,
        ConfirmedEmail,
        EmailOrder,
        ExposedTo,
        Admin,
        Enabled,
        DisabledByDelegate,
        Level,
        HomepageId,
        LangCode,
        CompanyId,
        WarehouseId,
        SeriesId,
        AgentId,
        Untouched,
    ]);
    let rows = users.iter().map(|(_, after)| to_row(after, &Secrets::default())).collect();
    sql.insert::<user::Entity>(rows, Some(on_conflict)).await?;

    let regrouped: Vec<&User> = users
        .iter()
        .filter(|(before, after)| before.memberships != after.memberships)
        .map(|(_, after)| *after)
        .collect();
    memberships::replace(sql, regrouped).await
}

/// Takes their memberships, credentials and tickets along.
pub async fn delete(sql: &Sql, user: Id) -> Result<()> {
    user::Entity::delete_by_id(user).run(sql).await
}

pub async fn mark_untouched(sql: &Sql, user: Id) -> Result<()> {
    user::Entity::update_many()
        .col_expr(Column::Untouched, Expr::value(true))
        .filter(Column::Id.eq(user))
        .run(sql)
        .await
}

/// Notes when and from where a user was last seen, unless that was noted after `unless_since`.
pub async fn note_activity(
    sql: &Sql,
    user: Id,
    origin: &Origin,
    now: Time,
    unless: Option<&RangeInclusive<Time>>,
) -> Result<()> {
    user::Entity::update_many()
        .col_expr(Column::LastActivity, Expr::value(now.0))
        .col_expr(Column::LastIp, Expr::value(origin.ip()))
        .col_expr(Column::LastBrowser, Expr::value(origin.browser()))
        .col_expr(Column::Untouched, Expr::value(false))
        .filter(Condition::all().add(Column::Id.eq(user)).add_option(
            unless.map(|recent| Column::LastActivity.not_between(recent.start().0, recent.end().0)),
        ))
        .run(sql)
        .await
}

fn from_row(row: user::Model) -> User {
    User {
        id: row.id,
        nick: Nick::stored(row.nick),
        name: row.name,
        email_standing: match (row.verified_email.as_ref() == Some(&row.email), row.email_claimed) {
            (true, _) => EmailStanding::Verified,
            (false, true) => EmailStanding::Claimed,
            (false, false) => EmailStanding::Given,
        },
        email_confirmed: row.confirmed_email.as_ref() == Some(&row.email),
        email_order: row.email_order.unwrap_or(row.id),
        exposure: Exposure::stored(row.exposed_to.as_deref().unwrap_or_default()),
        disabled_by_delegate: row.disabled_by_delegate && !row.enabled,
        email: Some(row.email).filter(|email| !email.is_empty()).map(Email::stored),
        admin: row.admin,
        enabled: row.enabled,
        level: row.level,
        homepage: row.homepage_id,
        lang_code: row.lang_code.map(LangCode::stored),
        company: row.company_id,
        warehouse: row.warehouse_id,
        series: row.series_id,
        agent: row.agent_id,
        has_password: row.password_hash.is_some(),
        must_change_password: row.must_change_password,
        two_factor_enabled: row.two_factor_enabled,
        has_passkey: row.has_passkey,
        created_at: Time(row.created_at),
        last_activity: (row.last_activity != 0).then_some(Time(row.last_activity)),
        last_ip: row.last_ip,
        last_browser: row.last_browser,
        memberships: Vec::new(),
    }
}

fn to_row(user: &User, secrets: &Secrets) -> user::Model {
    user::Model {
        id: user.id,
        nick: user.nick.to_string(),
        nick_key: user.key(),
        email: user.email.as_deref().unwrap_or_default().to_owned(),
        verified_email: user.email.as_deref().filter(|_| user.email_verified()).map(str::to_owned),
        email_claimed: user.email_standing == EmailStanding::Claimed,
        confirmed_email: user.email.as_deref().filter(|_| user.email_confirmed).map(str::to_owned),
        email_order: Some(user.email_order),
        exposed_to: (!user.exposure.is_none()).then(|| user.exposure.to_string()),
        disabled_by_delegate: user.disabled_by_delegate,
        name: user.name.clone(),
        name_key: user.name.as_deref().map(search_key),
        admin: user.admin,
        enabled: user.enabled,
        level: user.level,
        homepage_id: user.homepage,
        lang_code: user.lang_code.as_deref().map(str::to_owned),
        company_id: user.company,
        warehouse_id: user.warehouse,
        series_id: user.series,
        agent_id: user.agent,
        password_hash: secrets.password.clone().map(PasswordHash::expose),
        must_change_password: secrets.must_change_password,
        two_factor_enabled: secrets.two_factor_enabled,
        has_passkey: user.has_passkey,
        totp_secret: secrets.sealed_totp_secret.clone(),
        totp_step: secrets.totp_step,
        recovery_codes: secrets.recovery_codes.join(" "),
        untouched: false,
        created_at: user.created_at.0,
        last_activity: user.last_activity.map_or(0, |time| time.0),
        last_ip: user.last_ip.clone(),
        last_browser: user.last_browser.clone(),
    }
}
