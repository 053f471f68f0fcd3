//! Checking passwords and codes under the throttle.
//!
//! The throttle is asked twice: before the costly hash, and again in the write, where a
//! failure is also counted. So guesses at one account that are sent in parallel earn no more answers than guesses in turn.

use crate::crypto::hasher::Verdict;
use crate::crypto::password_hash::PasswordHash;
use crate::crypto::token::plain_code;
use crate::crypto::totp::TotpSecret;
use crate::domain::Id;
use crate::domain::accounts::user::User;
use crate::domain::audit::action::Action;
use crate::domain::audit::event::Entry;
use crate::domain::error::{Code, Error, Result};
use crate::domain::origin::Origin;
use crate::domain::sign_in::proof::Second;
use crate::domain::sign_in::throttle::Kind;
use crate::service::App;
use crate::service::operation::Operation;
use crate::service::throttle::{admit, admit_early, count_failure};
use crate::service::transaction::Tx;
use crate::store::tables::secrets::{self, Secrets};

/// A password that was compared with a user's hash before the lock was taken.
#[derive(Clone)]
pub(super) struct Guess<'a> {
    pub nick: &'a str,
    typed: &'a str,
    against: Option<PasswordHash>,
    /// Whose hash that was.
    pub user: Option<Id>,
    pub verdict: Verdict,
}

pub(super) async fn compare_password<'a>(
    app: &App,
    origin: &Origin,
    nick: &'a str,
    typed: &'a str,
) -> Result<Guess<'a>> {
    admit_early(app, Kind::Password, nick, origin).await?;
    let (user, against) = secrets::password_of(&app.store.key_reader(), nick).await?.unzip();
    let verdict = app.hasher.verify(against.clone(), typed).await?;
    Ok(Guess { nick, typed, against, user, verdict })
}

/// Begins a write for which the caller must give their password again.
pub(in crate::service) async fn begin_with_own_password<'t>(
    operation: &Operation<'t>,
    field: &str,
    typed: Option<&str>,
) -> Result<(Tx<'t>, User, Secrets)> {
    let caller = operation.caller()?;
    if !caller.user().has_password {
        return begin_without_password(operation).await;
    }
    let typed = typed.ok_or_else(|| no_password_given(field))?;
    let guess =
        compare_password(operation.app, &operation.authority.origin, &caller.user().nick, typed).await?;
    accept_own_guess(operation.begin().await?, guess, field).await
}

/// The same for a caller who has none. A recent session stands in for it.
pub(super) async fn begin_without_password<'t>(operation: &Operation<'t>) -> Result<(Tx<'t>, User, Secrets)> {
    let (tx, user, secrets) = begin_with_own_secrets(operation).await?;
    if secrets.password.is_some() {
        return Err(Error::conflict("Your account got a password just now. Try again with it."));
    }
    tx.caller()?.require_recent_session()?;
    Ok((tx, user, secrets))
}

pub(super) async fn begin_with_own_secrets<'t>(operation: &Operation<'t>) -> Result<(Tx<'t>, User, Secrets)> {
    let tx = operation.begin().await?;
    let user = tx.caller()?.user().clone();
    let secrets = secrets::load(&tx.sql, user.id).await?;
    Ok((tx, user, secrets))
}

pub(super) fn recovery_code_hash(app: &App, user: &User, code: &str) -> String {
    app.store.keys.hash("recovery code", &[&user.id.to_string(), &plain_code(code)])
}

/// Goes on if the guess was right. If not, commits the failure as `action` and returns `refusal`.
pub(super) async fn accept_guess<'t>(
    tx: Tx<'t>,
    guess: Guess<'_>,
    user: Option<User>,
    action: Action,
    refusal: Error,
) -> Result<(Tx<'t>, User, Secrets)> {
    let attempt = admit(&tx, Kind::Password, guess.nick).await?;
    let secrets = secrets::load(&tx.sql, user.as_ref().map_or(0, |user| user.id)).await?;
    let current = secrets.password.clone().filter(|_| user.as_ref().is_some_and(|user| user.enabled));
    // The hash may have changed since the guess, as it does when two sign-ins upgrade it at once.
    let verdict = if current == guess.against {
        guess.verdict
    } else {
        tx.app.hasher.verify(current, guess.typed).await?
    };
    let reason = match (&user, verdict) {
        (Some(user), Verdict::Right | Verdict::Outdated) => return Ok((tx, user.clone(), secrets)),
        (Some(user), Verdict::Wrong) if user.enabled => "wrong password",
        (Some(_), Verdict::Wrong) => "user disabled",
        // What was typed stays out of the journal: it is often a password in the wrong box.
        (None, _) => "unknown nick",
    };
    let entry = Entry::about(action, user.as_ref()).noting("reason", reason);
    count_failure(tx, attempt, entry).await?;
    Err(refusal)
}

pub(super) async fn accept_own_guess<'t>(
    tx: Tx<'t>,
    guess: Guess<'_>,
    field: &str,
) -> Result<(Tx<'t>, User, Secrets)> {
    let user = tx.caller()?.user().clone();
    let refusal = Error::new(Code::InvalidCredentials, "That is not your current password.")
        .because("WRONG_PASSWORD")
        .on(field);
    accept_guess(tx, guess, Some(user), Action::PasswordFailed, refusal).await
}

/// Spends a code and goes on. For a wrong one, commits the failure as `action` and returns none.
pub(super) async fn spend_code<'t>(
    mut tx: Tx<'t>,
    user: &User,
    secrets: &mut Secrets,
    typed: &str,
    recovery: bool,
    action: Action,
) -> Result<Option<(Tx<'t>, Second)>> {
    let attempt = admit(&tx, Kind::Code, &user.nick).await?;
    let secret = secrets
        .sealed_totp_secret
        .as_ref()
        .map(|sealed| tx.app.store.keys.current.open(user.id, sealed))
        .transpose()?;
    let step = secret
        .and_then(|secret| TotpSecret(secret).matching_step(&plain_code(typed), tx.now, secrets.totp_step));
    let hash = recovery_code_hash(tx.app, user, typed);
    let accepted = if let Some(step) = step {
        secrets.totp_step = step;
        Second::Code
    } else if recovery && secrets.recovery_codes.contains(&hash) {
        secrets.recovery_codes.retain(|left| *left != hash);
        tx.record(
            user.entry(Action::TwoFactorRecoveryCodeUsed).noting("codesLeft", secrets.recovery_codes.len()),
        );
        Second::RecoveryCode
    } else {
        let entry = Entry::about(action, Some(user)).noting("reason", "wrong code");
        count_failure(tx, attempt, entry).await?;
        return Ok(None);
    };
    secrets::save(&tx.sql, user.id, secrets).await?;
    Ok(Some((tx, accepted)))
}

/// It is no guess, so it does not count as a failure.
pub(super) fn no_password_given(field: &str) -> Error {
    Error::invalid(field, "Your account has a password, so give it.")
}

pub(super) fn wrong_code() -> Error {
    Error::new(
        Code::InvalidCredentials,
        "That code is wrong or was used already. Wait for the next one, and check your device's clock.",
    )
    .because("WRONG_CODE")
    .on("code")
}
