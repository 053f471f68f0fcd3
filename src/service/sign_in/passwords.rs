//! Changing one's own password, and setting someone else's.

use std::sync::Arc;

use super::guesses::{accept_own_guess, begin_without_password, compare_password, no_password_given};
use crate::crypto::hasher::Verdict;
use crate::crypto::password_hash::PasswordHash;
use crate::domain::Id;
use crate::domain::access::permission::Permission;
use crate::domain::access::records::ADMIN_USERS;
use crate::domain::access::rule::Rule;
use crate::domain::accounts::user::{Pending, User};
use crate::domain::audit::action::Action;
use crate::domain::error::{Error, Result};
use crate::domain::sign_in::password::Password;
use crate::mail::texts::Topic;
use crate::service::App;
use crate::service::authority::Authority;
use crate::service::post::tell;
use crate::service::throttle::clear_failures;
use crate::service::transaction::Tx;
use crate::store::tables::{credentials, secrets, tickets};

/// A password that someone has chosen, if it is good enough for the settings.
pub(in crate::service) async fn new_password(app: &App, field: &str, typed: &str) -> Result<Password> {
    let password = Password::parse(field, typed)?;
    if app.fresh_catalog().await?.settings.refuse_common_passwords {
        return app.hasher.uncommon(field, password).await;
    }
    Ok(password)
}

pub static CHANGE_PASSWORD: Rule = Rule::Session { mends: Some(Pending::PasswordChange) };

pub async fn change_password(
    app: &Arc<App>,
    authority: &Authority,
    current: Option<&str>,
    new: &str,
) -> Result<()> {
    let operation = app.open(authority, &CHANGE_PASSWORD).await?;
    let new = new_password(app, "newPassword", new).await?;
    if Password::of_any_strength("currentPassword", current.unwrap_or_default())
        .is_ok_and(|current| current.expose() == new.expose())
    {
        return Err(Error::invalid("newPassword", "The new password must differ from the current one.")
            .because("SAME_PASSWORD"));
    }
    let caller = operation.caller()?;
    let (mut tx, user, hash) = if caller.user().has_password {
        let current = current.ok_or_else(|| no_password_given("currentPassword"))?;
        let guess = compare_password(app, &authority.origin, &caller.user().nick, current).await?;
        let hash = match guess.verdict {
            Verdict::Wrong => None,
            Verdict::Right | Verdict::Outdated => Some(app.hasher.hash(new).await?),
        };
        let (tx, user, _) = accept_own_guess(operation.begin().await?, guess, "currentPassword").await?;
        (tx, user, hash.ok_or_else(|| Error::conflict("Your password was changed just now. Try again."))?)
    } else {
        caller.require_recent_session()?;
        let hash = app.hasher.hash(new).await?;
        let (tx, user, _) = begin_without_password(&operation).await?;
        (tx, user, hash)
    };
    replace_password(&mut tx, &user, hash, false, Some(caller.credential.id)).await?;
    tx.record(user.entry(Action::PasswordChanged));
    tx.commit().await
}

pub static SET_PASSWORD: Rule = Rule::company_right(ADMIN_USERS, Permission::Update);

pub async fn set_password(
    app: &Arc<App>,
    authority: &Authority,
    nick: &str,
    new: &str,
    must_change: bool,
) -> Result<()> {
    let operation = app.open(authority, &SET_PASSWORD).await?;
    let hash = app.hasher.hash(new_password(app, "newPassword", new).await?).await?;
    let mut tx = operation.begin().await?;
    let user = tx.other_user(nick).await?;
    tx.store_exposure(&user).await?;
    set_password_hash(&mut tx, &user, hash, must_change).await?;
    tx.commit().await
}

/// A password that someone else sets: it ends all sessions and lifts the throttle.
pub(in crate::service) async fn set_password_hash(
    tx: &mut Tx<'_>,
    user: &User,
    hash: PasswordHash,
    must_change: bool,
) -> Result<()> {
    replace_password(tx, user, hash, must_change, None).await?;
    clear_failures(tx, user).await?;
    tx.record(user.entry(Action::PasswordSet).noting("mustChange", must_change));
    Ok(())
}

pub(super) async fn replace_password(
    tx: &mut Tx<'_>,
    user: &User,
    hash: PasswordHash,
    must_change: bool,
    keep_session: Option<Id>,
) -> Result<()> {
    tx.keep_visitors_out().await?;
    let mut secrets = secrets::load(&tx.sql, user.id).await?;
    if user.is_told_of_new_password() {
        tell(tx, user, Topic::PasswordChanged).await?;
    }
    (secrets.password, secrets.must_change_password) = (Some(hash), must_change);
    // A setup that waits was begun by whoever knew the old password, and confirming it needs none.
    secrets.sealed_totp_secret.take_if(|_| !secrets.two_factor_enabled);
    secrets::save(&tx.sql, user.id, &secrets).await?;
    credentials::end_sessions(&tx.sql, user.id, keep_session).await?;
    tickets::void_all(&tx.sql, user.id).await
}
