//! Signing in with a password, and the code that may follow a first step.

use std::sync::Arc;

use super::guesses::{Guess, accept_guess, compare_password, spend_code, wrong_code};
use super::outcome::{SignIn, count_outcome};
use crate::crypto::hasher::Verdict;
use crate::crypto::password_hash::PasswordHash;
use crate::crypto::token::TokenHash;
use crate::domain::access::rule::Rule;
use crate::domain::audit::action::Action;
use crate::domain::error::{Code, Error, Result};
use crate::domain::names::Email;
use crate::domain::sign_in::password::Password;
use crate::domain::sign_in::proof::{First, Proof};
use crate::domain::sign_in::throttle::Kind;
use crate::service::App;
use crate::service::authority::Authority;
use crate::service::operation::Operation;
use crate::service::throttle::{admit_early, throttle_subject};
use crate::service::tickets::{dead_ticket, ticket_holder};
use crate::service::transaction::Tx;
use crate::store::tables::tickets::{self, Purpose};
use crate::store::tables::{addresses, secrets, users};

pub static LOGIN: Rule = Rule::Open;

pub async fn login(app: &Arc<App>, authority: &Authority, name: &str, typed: &str) -> Result<SignIn> {
    let operation = app.open(authority, &LOGIN).await?;
    count_outcome(app, check_password(&operation, name, typed).await)
}

pub static COMPLETE_LOGIN: Rule = Rule::Open;

pub async fn complete_login(
    app: &Arc<App>,
    authority: &Authority,
    challenge: &str,
    code: &str,
) -> Result<SignIn> {
    let operation = app.open(authority, &COMPLETE_LOGIN).await?;
    count_outcome(app, check_code(&operation, TokenHash::of(challenge), code).await)
}

async fn check_password(operation: &Operation<'_>, name: &str, typed: &str) -> Result<SignIn> {
    let app = operation.app;
    let meant = nick_meant_by(app, name).await?;
    let nick = meant.as_deref().unwrap_or(name);
    let guess = compare_password(app, &operation.authority.origin, nick, typed).await?;
    let password = Password::of_any_strength("password", typed).ok();
    let weak = password.as_ref().is_none_or(Password::is_weak);
    let upgraded = match (password, &guess.verdict) {
        (Some(password), Verdict::Outdated) => Some(app.hasher.hash(password).await?),
        _ => None,
    };

    let finish = |tx| accept_password(tx, guess.clone(), upgraded.clone(), weak);
    operation.as_visitor(&throttle_subject(app, nick), guess.user, finish).await
}

async fn accept_password(
    tx: Tx<'_>,
    guess: Guess<'_>,
    upgraded: Option<PasswordHash>,
    weak: bool,
) -> Result<SignIn> {
    let user = users::by_nick(&tx.sql, guess.nick).await?;
    let (mut tx, mut user, mut secrets) =
        accept_guess(tx, guess, user, Action::LoginFailed, wrong_sign_in()).await?;
    let must_change = weak && !secrets.must_change_password;
    if must_change {
        // It takes the rights of the user's other sessions.
        tx.keep_visitors_out().await?;
    }
    if upgraded.is_some() || must_change {
        secrets.password = upgraded.or(secrets.password);
        secrets.must_change_password |= weak;
        secrets::save(&tx.sql, user.id, &secrets).await?;
        secrets.describe(&mut user);
    }
    tx.sign_in(user, First::Password.into()).await
}

fn wrong_sign_in() -> Error {
    Error::new(Code::InvalidCredentials, "The nick or the password is wrong, or the account is disabled.")
        .because("WRONG_SIGN_IN")
}

/// From here on only the nick counts, so it and the address share one count of failures.
async fn nick_meant_by(app: &App, name: &str) -> Result<Option<String>> {
    let Ok(Some(email)) = Email::optional("nick", name) else { return Ok(None) };
    // A stranger who signed up could claim any address, and learn by signing in whether it has an account.
    let claims_count = !app.fresh_catalog().await?.settings.allow_sign_up;
    addresses::nick_meant_by(&app.store.key_reader(), &email, claims_count).await
}

async fn check_code(operation: &Operation<'_>, challenge: TokenHash, code: &str) -> Result<SignIn> {
    let app = operation.app;
    let user = ticket_holder(operation, Purpose::Challenge, challenge).await?;
    admit_early(app, Kind::Code, &user.nick, &operation.authority.origin).await?;
    let finish = |tx| accept_code(tx, challenge, code);
    operation.as_visitor(&throttle_subject(app, &user.nick), Some(user.id), finish).await
}

async fn accept_code(tx: Tx<'_>, challenge: TokenHash, code: &str) -> Result<SignIn> {
    let user = tickets::holder(&tx.sql, Purpose::Challenge, challenge, tx.now)
        .await?
        .ok_or_else(|| dead_ticket(Purpose::Challenge))?;
    let mut secrets = secrets::load(&tx.sql, user.id).await?;
    let (tx, second) =
        spend_code(tx, &user, &mut secrets, code, true, Action::LoginFailed).await?.ok_or_else(wrong_code)?;
    let first = tickets::first_step(&tx.sql, challenge).await?;
    tickets::spend(&tx.sql, challenge).await?;
    tx.sign_in(user, Proof { first, second: Some(second) }).await
}
