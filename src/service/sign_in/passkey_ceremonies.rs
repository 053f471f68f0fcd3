//! Registering a passkey, and signing in with one. A challenge is sealed, and gets a row only once it is spent.

use std::sync::Arc;
use std::time::Duration;

use data_encoding::BASE64URL_NOPAD;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::factors::may_add_second_factor;
use super::outcome::{SignIn, count_outcome};
use crate::crypto::random;
use crate::crypto::token::TokenHash;
use crate::crypto::webauthn::{ALGORITHMS, Refusal, Response, challenge_of};
use crate::domain::Id;
use crate::domain::access::records::MAX_NAME;
use crate::domain::access::rule::Rule;
use crate::domain::accounts::user::Pending;
use crate::domain::audit::action::Action;
use crate::domain::audit::event::Entry;
use crate::domain::error::{Code, Error, Result};
use crate::domain::names::required_text;
use crate::domain::sign_in::passkey::{MAX_PASSKEYS, Passkey, RelyingParty};
use crate::domain::sign_in::proof::First;
use crate::domain::sign_in::ticket::CHALLENGE_LIFETIME;
use crate::domain::time::Time;
use crate::mail::texts::Topic;
use crate::service::App;
use crate::service::authority::Authority;
use crate::service::operation::Operation;
use crate::service::post::tell;
use crate::service::sealed::{self, Sealed};
use crate::service::tickets::{admit_ticket, refuse_in, refuse_ticket};
use crate::store::tables::{credentials, passkeys, users};

const UNKNOWN: Refusal = "It is not registered here, or was removed.";

pub struct Challenge {
    pub token: String,
    /// For the browser, in WebAuthn's JSON form.
    pub options: Value,
}

#[derive(Serialize, Deserialize)]
struct Registration {
    end: i64,
    /// The session that began it, and its user's handle.
    begun_by: (Id, String),
}

#[derive(Serialize, Deserialize)]
struct Login {
    end: i64,
}

impl Sealed for Registration {
    const PURPOSE: &'static str = "passkey registration";
    const LIFETIME: Duration = CHALLENGE_LIFETIME;

    fn end(&self) -> Time {
        Time(self.end)
    }
}

impl Sealed for Login {
    const PURPOSE: &'static str = "passkey login";
    const LIFETIME: Duration = CHALLENGE_LIFETIME;

    fn end(&self) -> Time {
        Time(self.end)
    }
}

pub static BEGIN_PASSKEY_REGISTRATION: Rule = Rule::RecentSession { mends: Some(Pending::TwoFactorSetup) };

pub async fn begin_passkey_registration(app: &Arc<App>, authority: &Authority) -> Result<Challenge> {
    let operation = app.open(authority, &BEGIN_PASSKEY_REGISTRATION).await?;
    let (party, caller) = (relying_party(app)?, operation.caller()?);
    let (user, sql) = (caller.user(), app.store.key_reader());
    may_add_second_factor(&sql, caller).await?;
    let own = passkeys::of_users(&sql, vec![user.id]).await?;
    check_room(&own)?;
    let handle = match own.first() {
        Some(passkey) => passkey.user_handle.clone(),
        None => BASE64URL_NOPAD.encode(&random::<32>()?),
    };
    let (end, begun_by) = ((app.now() + CHALLENGE_LIFETIME).0, (caller.credential.id, handle.clone()));
    let token = sealed::seal(app, &Registration { end, begun_by })?;
    let here = own.iter().filter(|passkey| passkey.domain == party.domain);
    let options = json!({
        "challenge": challenge_of(&token),
        "timeout": CHALLENGE_LIFETIME.as_millis(),
        "rp": { "id": party.domain, "name": caller.account.catalog.settings.brand.name.as_ref().unwrap_or(&party.domain) },
        "user": { "id": handle, "name": user.label(), "displayName": user.name.as_deref().unwrap_or(user.label()) },
        "pubKeyCredParams": ALGORITHMS.map(|algorithm| json!({ "type": "public-key", "alg": algorithm })),
        "excludeCredentials": here.map(|it| json!({ "type": "public-key", "id": it.credential_id })).collect::<Value>(),
        "authenticatorSelection": { "residentKey": "required", "requireResidentKey": true, "userVerification": "required" },
        "attestation": "none",
        "extensions": { "credProps": true },
    });
    Ok(Challenge { token, options })
}

pub static FINISH_PASSKEY_REGISTRATION: Rule = Rule::Session { mends: Some(Pending::TwoFactorSetup) };

pub async fn finish_passkey_registration(
    app: &Arc<App>,
    authority: &Authority,
    token: &str,
    response: &Value,
    name: &str,
) -> Result<Passkey> {
    let operation = app.open(authority, &FINISH_PASSKEY_REGISTRATION).await?;
    let (party, name) = (relying_party(app)?, required_text("name", name, MAX_NAME)?);
    let mut tx = operation.begin().await?;
    let (user, session) = (tx.caller()?.user().clone(), tx.caller()?.credential.id);
    may_add_second_factor(&tx.sql, tx.caller()?).await?;
    let challenge = sealed::open::<Registration>(app, &tx.sql, token).await?;
    let challenge = challenge.filter(|it| it.state.begun_by.0 == session).ok_or_else(dead_challenge)?;
    let new = Response(response).register(party, token).map_err(|why| refused(Code::Validation, why))?;
    check_room(&passkeys::of_users(&tx.sql, vec![user.id]).await?)?;
    if passkeys::by_credential(&tx.sql, &new.id).await?.is_some() {
        return Err(Error::conflict("This passkey is registered already.")
            .because("PASSKEY_REGISTERED")
            .on("response"));
    }
    let passkey = Passkey {
        id: tx.ids.take(),
        user: user.id,
        name,
        domain: party.domain.clone(),
        credential_id: new.id,
        user_handle: challenge.state.begun_by.1.clone(),
        public_key: new.public_key,
        counter: new.counter,
        created_at: tx.now,
        last_used_at: None,
    };
    challenge.spend(&tx, dead_challenge).await?;
    passkeys::insert(&tx.sql, &passkey).await?;
    credentials::note_two_factors(&tx.sql, session).await?;
    tx.record(user.entry(Action::PasskeyAdded).noting("id", passkey.id).noting("name", &passkey.name));
    tell(&mut tx, &user, Topic::PasskeyAdded).await?;
    tx.commit().await?;
    Ok(passkey)
}

pub static BEGIN_PASSKEY_LOGIN: Rule = Rule::Open;

/// It names no user, so it tells nobody who has a passkey.
pub async fn begin_passkey_login(app: &Arc<App>, authority: &Authority) -> Result<Challenge> {
    app.open(authority, &BEGIN_PASSKEY_LOGIN).await?;
    let token = sealed::seal(app, &Login { end: (app.now() + CHALLENGE_LIFETIME).0 })?;
    let options = json!({
        "challenge": challenge_of(&token),
        "timeout": CHALLENGE_LIFETIME.as_millis(),
        "rpId": relying_party(app)?.domain,
        "userVerification": "required",
    });
    Ok(Challenge { token, options })
}

pub static FINISH_PASSKEY_LOGIN: Rule = Rule::Open;

pub async fn finish_passkey_login(
    app: &Arc<App>,
    authority: &Authority,
    token: &str,
    response: &Value,
) -> Result<SignIn> {
    let operation = app.open(authority, &FINISH_PASSKEY_LOGIN).await?;
    count_outcome(app, check_passkey(&operation, token, Response(response)).await)
}

async fn check_passkey(operation: &Operation<'_>, token: &str, response: Response<'_>) -> Result<SignIn> {
    let app = operation.app;
    let (party, hash) = (relying_party(app)?, TokenHash::of(token));
    let sql = app.store.key_reader();
    admit_ticket(operation, hash).await?;
    let Some(challenge) = sealed::open::<Login>(app, &sql, token).await? else {
        return refuse_ticket(operation, hash, None, dead_challenge()).await;
    };
    let found = match response.credential_id() {
        Ok(id) => passkeys::by_credential(&sql, &id).await?.ok_or(UNKNOWN),
        Err(why) => Err(why),
    };
    let found = match found {
        Ok(passkey) => passkey,
        Err(why) => {
            return refuse_ticket(operation, hash, None, refused(Code::InvalidCredentials, why)).await;
        }
    };

    let tx = operation.begin_as_visitor(&hash.hex(), Some(found.user)).await?;
    let Some(mut passkey) = passkeys::by_id(&tx.sql, found.id).await? else {
        return refuse_in(tx, hash, None, refused(Code::InvalidCredentials, UNKNOWN)).await;
    };
    let user = users::by_id(&tx.sql, passkey.user).await?.ok_or_else(dead_challenge)?;
    let checked = response.sign_in(party, token, &passkey);
    match checked.and_then(|counter| user.enabled.then_some(counter).ok_or("Its account is disabled.")) {
        Ok(counter) => (passkey.counter, passkey.last_used_at) = (counter, Some(tx.now)),
        Err(why) => {
            let entry = Entry::about(Action::LoginFailed, Some(&user));
            let entry = entry.noting("reason", why).noting("passkey", passkey.id);
            return refuse_in(tx, hash, Some(entry), refused(Code::InvalidCredentials, why)).await;
        }
    }
    challenge.spend(&tx, dead_challenge).await?;
    passkeys::update(&tx.sql, &passkey).await?;
    tx.sign_in(user, First::Passkey(passkey.id).into()).await
}

fn relying_party(app: &App) -> Result<&RelyingParty> {
    app.options.relying_party.as_ref().ok_or_else(|| {
        Error::conflict("This server has no passkeys, since the host of PORTERO_PUBLIC_URL is not a name.")
    })
}

fn check_room(own: &[Passkey]) -> Result<()> {
    if own.len() < MAX_PASSKEYS {
        return Ok(());
    }
    Err(Error::limit(format!("A user has at most {MAX_PASSKEYS} passkeys. Remove one."))
        .because("TOO_MANY")
        .with("most", MAX_PASSKEYS))
}

fn refused(code: Code, why: Refusal) -> Error {
    Error::new(code, format!("The passkey was refused. {why}")).on("response")
}

fn dead_challenge() -> Error {
    Error::new(Code::InvalidCredentials, "This challenge has expired or was used already. Begin again.")
        .because("SIGN_IN_ENDED")
        .on("challenge")
}
