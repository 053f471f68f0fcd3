//! Signing in, or up, with a code that is mailed.
//!
//! The code is sealed in its challenge, so every address gets the same answer and no row. Wrong guesses are
//! counted by address, so a new challenge earns no more of them.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::outcome::{SignIn, count_outcome};
use crate::crypto::random;
use crate::crypto::token::{TokenHash, plain_code};
use crate::domain::access::catalog::Catalog;
use crate::domain::access::rule::Rule;
use crate::domain::accounts::mailbox::Mailbox;
use crate::domain::accounts::name;
use crate::domain::accounts::scope::Scope;
use crate::domain::accounts::user::User;
use crate::domain::audit::action::Action;
use crate::domain::audit::event::{Entry, Touch};
use crate::domain::error::{Code, Error, Result};
use crate::domain::names::{Email, LangCode, filled};
use crate::domain::sign_in::proof::First;
use crate::domain::sign_in::throttle::Kind;
use crate::domain::time::Time;
use crate::mail::texts::Topic;
use crate::service::App;
use crate::service::accounts::enrolment::{Admission, enrol};
use crate::service::accounts::invitations::admit_newcomer;
use crate::service::accounts::sign_up::admit_address;
use crate::service::authority::Authority;
use crate::service::mail_requests::{begin_mail_request, carry_out_later};
use crate::service::operation::Operation;
use crate::service::post::add_mail_unseen;
use crate::service::sealed::{self, Opened, Sealed};
use crate::service::throttle::{admit, admit_early, count_failure, throttle_subject};
use crate::service::tickets::{admit_ticket, dead_ticket, refuse_ticket};
use crate::service::transaction::Tx;
use crate::store::dialect::Lock;
use crate::store::tables::invitations::InvitationSet;
use crate::store::tables::tickets::Purpose;
use crate::store::tables::{addresses, users};

#[derive(Serialize, Deserialize)]
struct Challenge {
    email: String,
    /// For a newcomer.
    language: String,
    /// Of eight digits, since it is the only factor.
    code: String,
    end: i64,
}

impl Sealed for Challenge {
    const PURPOSE: &'static str = "mailed code";
    const LIFETIME: Duration = Duration::from_secs(600);

    fn end(&self) -> Time {
        Time(self.end)
    }
}

impl Challenge {
    fn email(&self) -> Email {
        Email::stored(self.email.clone())
    }

    fn language(&self) -> LangCode {
        LangCode::stored(self.language.clone())
    }
}

/// What the right code does for an address.
enum Effect {
    Enters(Box<User>),
    Enrols(Box<Admission>),
    /// Nothing, but its owner has another way in, and is told so.
    OtherWay,
    Nothing,
}

pub fn are_on(app: &App, catalog: &Catalog) -> bool {
    catalog.settings.allow_login_codes && app.options.mailer.is_some()
}

pub static REQUEST_LOGIN_CODE: Rule = Rule::Open;

/// Returns the challenge.
pub async fn request_login_code(
    app: &Arc<App>,
    authority: &Authority,
    email: &str,
    lang_code: Option<&str>,
) -> Result<String> {
    let catalog = app.open(authority, &REQUEST_LOGIN_CODE).await?.catalog();
    require_on(app, &catalog)?;
    let email = Email::parse("email", &email.to_lowercase())?;
    Mailbox::of(&email)?;
    let language = lang_code.and_then(filled).unwrap_or(&catalog.settings.default_lang_code);
    let challenge = Challenge {
        email: email.to_string(),
        language: LangCode::parse("langCode", language)?.to_string(),
        code: format!("{:08}", u64::from_ne_bytes(random()?) % 100_000_000),
        end: (app.now() + Challenge::LIFETIME).0,
    };
    let token = sealed::seal(app, &challenge)?;
    carry_out_later(app, authority, "a sign-in code", |app, authority| async move {
        mail_code(&app.open(&authority, &REQUEST_LOGIN_CODE).await?, challenge).await
    })
    .await;
    Ok(token)
}

pub static LOGIN_WITH_CODE: Rule = Rule::Open;

/// `name` is for an account that this makes.
pub async fn login_with_code(
    app: &Arc<App>,
    authority: &Authority,
    challenge: &str,
    code: &str,
    name: Option<&str>,
) -> Result<SignIn> {
    let operation = app.open(authority, &LOGIN_WITH_CODE).await?;
    let name = name::parse(name.unwrap_or_default())?;
    count_outcome(app, Box::pin(check_code(&operation, challenge.trim(), code, name)).await)
}

async fn check_code(
    operation: &Operation<'_>,
    token: &str,
    typed: &str,
    name: Option<String>,
) -> Result<SignIn> {
    let (app, origin) = (operation.app, &operation.authority.origin);
    require_on(app, &operation.catalog())?;
    let Some(challenge) = sealed::open::<Challenge>(app, &app.store.key_reader(), token).await? else {
        admit_ticket(operation, TokenHash::of(token)).await?;
        return refuse_ticket(operation, TokenHash::of(token), None, ended()).await;
    };
    let mailbox = Mailbox::of(&challenge.state.email())?;
    admit_early(app, Kind::MailedCode, mailbox.key(), origin).await?;
    let finish = |tx| accept_code(tx, &challenge, &mailbox, typed, name.clone());
    operation.as_visitor(&throttle_subject(app, mailbox.key()), None, finish).await
}

async fn accept_code(
    mut tx: Tx<'_>,
    challenge: &Opened<Challenge>,
    mailbox: &Mailbox,
    typed: &str,
    name: Option<String>,
) -> Result<SignIn> {
    require_on(tx.app, &tx.catalog)?;
    let attempt = admit(&tx, Kind::MailedCode, mailbox.key()).await?;
    // By their hashes, so that the time to compare them tells nothing.
    if TokenHash::of(&plain_code(typed)) != TokenHash::of(&challenge.state.code) {
        let (user, nick) = addresses::id_and_nick_of_verifier(&tx.sql, mailbox).await?.unzip();
        let entry = Entry::new(Action::LoginFailed, nick.as_deref(), Touch::Nothing).of_user(user);
        count_failure(tx, attempt, entry.noting("reason", "wrong mailed code")).await?;
        return Err(wrong_code());
    }
    challenge.spend(&tx, ended).await?;
    let user = match effect(&tx, &challenge.state).await? {
        Effect::Enters(user) => {
            tx.lock(Lock::User(user.id));
            users::by_id(&tx.sql, user.id).await?.ok_or_else(ended)?
        }
        Effect::Enrols(admission) => enrol(&mut tx, *admission, None, name, None).await?,
        Effect::OtherWay | Effect::Nothing => return tx.commit().await.and(Err(ended())),
    };
    tx.sign_in(user, First::MailedCode.into()).await
}

async fn mail_code(operation: &Operation<'_>, challenge: Challenge) -> Result<()> {
    let email = challenge.email();
    let (mut tx, sender) = begin_mail_request(operation, Kind::CodeMail, Mailbox::of(&email)?.key()).await?;
    let (topic, language) = match effect(&tx, &challenge).await? {
        Effect::Enters(user) => (Some(Topic::LoginCode), user.lang_code),
        Effect::Enrols(_) => (Some(Topic::LoginCode), None),
        Effect::OtherWay => (Some(Topic::NoLoginCode), None),
        Effect::Nothing => (None, None),
    };
    let language = language.unwrap_or_else(|| challenge.language());
    let letter = topic.and_then(|topic| {
        let texts = &operation.app.options.mailer.as_ref()?.texts;
        Some((texts.letter(&email, &language, topic, &[("code", &challenge.code)])?, challenge.end()))
    });
    add_mail_unseen(&mut tx, &sender, Vec::from_iter(letter), 1)?;
    tx.commit().await
}

async fn effect(tx: &Tx<'_>, challenge: &Challenge) -> Result<Effect> {
    let email = challenge.email();
    let mailbox = Mailbox::of(&email)?;
    // An address that is only verified may be on an account that a stranger has prepared.
    let holder = match addresses::verifier(&tx.sql, &mailbox).await? {
        None => addresses::holders(&tx.sql, &email, 1).await?.pop().filter(|user| user.email_confirmed),
        verifier => verifier,
    };
    if let Some(user) = holder {
        return Ok(if user.email_confirmed && user.enabled {
            Effect::Enters(user.into())
        } else {
            Effect::OtherWay
        });
    }
    if addresses::is_taken(&tx.sql, &mailbox).await? {
        return Ok(Effect::OtherWay);
    }
    if admit_address(tx.app, &tx.catalog, &email).is_ok() {
        return Ok(Effect::Enrols(
            Admission { email, lang_code: challenge.language(), invitation: None }.into(),
        ));
    }
    let all = InvitationSet::within(&Scope::All, tx.now);
    let mut invitations = all.sent_to(&tx.sql, &[mailbox], Vec::new()).await?;
    invitations.retain(|it| it.check(&tx.catalog, tx.now).and(admit_newcomer(it, &tx.catalog)).is_ok());
    // Of several, only a link says which one is wanted.
    Ok(match (invitations.pop(), invitations.is_empty()) {
        (Some(invitation), true) => Effect::Enrols(Box::new(invitation.into())),
        (Some(_), false) => Effect::OtherWay,
        (None, _) => Effect::Nothing,
    })
}

fn require_on(app: &App, catalog: &Catalog) -> Result<()> {
    if are_on(app, catalog) {
        return Ok(());
    }
    Err(Error::forbidden(
        "Signing in with a mailed code is off. It needs mail, and the setting allowLoginCodes.",
    )
    .because("LOGIN_CODES_OFF"))
}

fn ended() -> Error {
    dead_ticket(Purpose::Challenge)
}

fn wrong_code() -> Error {
    Error::new(Code::InvalidCredentials, "That code is wrong. Type the one from the newest mail.")
        .because("WRONG_MAILED_CODE")
        .on("code")
}
