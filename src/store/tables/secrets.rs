//! What a user signs in with. It is read when needed, and never cached.

use foldhash::HashMap;
use portero_entity::user::{self, Column};
use sea_orm::sea_query::{CaseStatement, Expr};
use sea_orm::{ColumnTrait, Condition, EntityTrait, QueryFilter, QueryOrder, QuerySelect};

use super::upkeep::{Rotation, Upkeep};
use crate::crypto::password_hash::PasswordHash;
use crate::domain::Id;
use crate::domain::accounts::user::User;
use crate::domain::error::{Error, Result};
use crate::domain::names::Nick;
use crate::store::connection::sql::{CHUNK, Sql, among};

#[derive(Clone, Default, PartialEq)]
pub struct Secrets {
    pub password: Option<PasswordHash>,
    pub must_change_password: bool,
    pub two_factor_enabled: bool,
    /// Also present while a setup waits to be confirmed.
    pub sealed_totp_secret: Option<String>,
    /// The newest time step that was accepted.
    pub totp_step: i64,
    /// Keyed hashes of the codes that are left.
    pub recovery_codes: Vec<String>,
}

impl Secrets {
    pub fn with_password(password: Option<PasswordHash>) -> Self {
        Self { password, ..Self::default() }
    }

    /// A new user's. Without a password there is none to change.
    pub fn first(password: Option<PasswordHash>, must_change: bool) -> Self {
        Self { must_change_password: must_change && password.is_some(), ..Self::with_password(password) }
    }

    /// Makes what a [`User`] says about its secrets agree with these.
    pub fn describe(&self, user: &mut User) {
        user.has_password = self.password.is_some();
        user.must_change_password = self.must_change_password;
        user.two_factor_enabled = self.two_factor_enabled;
    }
}

/// Empty for a user who does not exist. It locks the row, or an import on MySQL would miss a code that was spent
/// since it began.
pub async fn load(sql: &Sql, user: Id) -> Result<Secrets> {
    Ok(user::Entity::find_by_id(user).lock_exclusive().one(sql).await?.map(from_row).unwrap_or_default())
}

/// One statement, whether or not the user exists.
pub async fn password_of(sql: &Sql, nick: &str) -> Result<Option<(Id, PasswordHash)>> {
    let Ok(nick) = Nick::parse("nick", nick) else { return Ok(None) };
    let enabled = user::Entity::find()
        .filter(Column::NickKey.eq(nick.to_ascii_lowercase()))
        .filter(Column::Enabled.eq(true));
    Ok(enabled.one(sql).await?.and_then(|row| Some((row.id, from_row(row).password?))))
}

/// The passwords of those of these users who have one.
pub async fn passwords(sql: &Sql, users: Vec<Id>) -> Result<HashMap<Id, PasswordHash>> {
    if users.is_empty() {
        return Ok(HashMap::default());
    }
    let select = user::Entity::find().select_only().columns([Column::Id, Column::PasswordHash]);
    let rows: Vec<(Id, Option<String>)> =
        select.filter(among(Column::Id, users)).into_tuple().all(sql).await?;
    Ok(rows.into_iter().filter_map(|(user, hash)| Some((user, PasswordHash::stored(hash?)))).collect())
}

/// Never held back: a database logs the text of a statement that fails.
pub async fn save(sql: &Sql, user: Id, secrets: &Secrets) -> Result<()> {
    user::Entity::update_many()
        .col_expr(Column::PasswordHash, Expr::value(secrets.password.clone().map(PasswordHash::expose)))
        .col_expr(Column::MustChangePassword, Expr::value(secrets.must_change_password))
        .col_expr(Column::TwoFactorEnabled, Expr::value(secrets.two_factor_enabled))
        .col_expr(Column::TotpSecret, Expr::value(secrets.sealed_totp_secret.clone()))
        .col_expr(Column::TotpStep, Expr::value(secrets.totp_step))
        .col_expr(Column::RecoveryCodes, Expr::value(secrets.recovery_codes.join(" ")))
        .col_expr(Column::Untouched, Expr::value(false))
        .filter(Column::Id.eq(user))
        .exec(sql)
        .await?;
    Ok(())
}

/// How many recovery codes each of these users has left.
pub async fn recovery_codes_left(sql: &Sql, users: Vec<Id>) -> Result<HashMap<Id, usize>> {
    let select = user::Entity::find().select_only().columns([Column::Id, Column::RecoveryCodes]);
    let rows: Vec<(Id, String)> = select.filter(among(Column::Id, users)).into_tuple().all(sql).await?;
    Ok(rows.into_iter().map(|(id, codes)| (id, codes.split_whitespace().count())).collect())
}

fn from_row(row: user::Model) -> Secrets {
    Secrets {
        password: row.password_hash.map(PasswordHash::stored),
        must_change_password: row.must_change_password,
        two_factor_enabled: row.two_factor_enabled,
        sealed_totp_secret: row.totp_secret,
        totp_step: row.totp_step,
        recovery_codes: row.recovery_codes.split_whitespace().map(str::to_owned).collect(),
    }
}

impl Upkeep for user::Entity {
    async fn rotate(rotation: &mut Rotation<'_>) -> Result<()> {
        use Column::{Id as Key, RecoveryCodes, TotpSecret};
        let (sql, old, new, mut after) = (rotation.sql, rotation.old, rotation.new, Id::MIN);
        loop {
            let rows: Vec<(Id, String, Option<String>, String)> = user::Entity::find()
                .select_only()
                .columns([Key, Column::Nick, TotpSecret, RecoveryCodes])
                .filter(Key.gt(after))
                .filter(Condition::any().add(TotpSecret.is_not_null()).add(RecoveryCodes.ne("")))
                .order_by_asc(Key)
                .limit(CHUNK as u64)
                .into_tuple()
                .all(sql)
                .await?;
            let Some((last, ..)) = rows.last() else { return Ok(()) };
            after = *last;

            let (mut secrets, mut codes) = (CaseStatement::new(), CaseStatement::new());
            for (id, nick, sealed, hashes) in &rows {
                let secret = sealed.as_ref().map(|sealed| old.current.open(*id, sealed)).transpose().map_err(|_| {
                Error::conflict(format!(
                    "The authenticator of {nick} is damaged, so nothing was changed. First run: portero users reset-2fa {nick}"
                ))
            })?;
                rotation.authenticators += usize::from(secret.is_some());
                let sealed = secret.map(|secret| new.current.seal(*id, &secret)).transpose()?;
                let hashes: Vec<String> =
                    hashes.split_whitespace().map(|hash| new.carry_over(hash)).collect();
                secrets = secrets.case(Key.eq(*id), Expr::value(sealed));
                codes = codes.case(Key.eq(*id), Expr::value(hashes.join(" ")));
            }
            user::Entity::update_many()
                .col_expr(TotpSecret, secrets.into())
                .col_expr(RecoveryCodes, codes.into())
                .filter(Key.is_in(rows.iter().map(|row| row.0)))
                .exec(sql)
                .await?;
        }
    }
}
