//! Strangers making their own accounts.
//!
//! Nothing exists until the mailed link is used, so whoever signs up with someone else's address
//! holds nothing: no user, no nick and no password.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::enrolment::{Admission, enrol};
use super::invitations::{admit_newcomer, live_invitation};
use crate::crypto::token::TokenHash;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::rule::Rule;
use crate::domain::accounts::mailbox::Mailbox;
use crate::domain::accounts::name;
use crate::domain::accounts::sign_up::chosen_nick;
use crate::domain::error::{Error, Result};
use crate::domain::names::{Email, LangCode, filled};
use crate::domain::sign_in::password::Password;
use crate::domain::sign_in::proof::First;
use crate::domain::sign_in::throttle::Kind;
use crate::domain::sign_in::ticket::CONFIRMATION_LIFETIME;
use crate::domain::time::Time;
use crate::mail::texts::Topic;
use crate::service::App;
use crate::service::authority::Authority;
use crate::service::mail_requests::{begin_mail_request, carry_out_later};
use crate::service::newcomers::{free_nick, is_in_domains};
use crate::service::operation::Operation;
use crate::service::post::{add_mail, link, mails_links_to};
use crate::service::sealed::{self, Opened, Sealed};
use crate::service::sign_in::outcome::{SignIn, count_outcome};
use crate::service::tickets::{admit_ticket, dead_link, refuse_ticket};
use crate::store::connection::sql::Sql;
use crate::store::tables::{addresses, spent_tokens};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    NoMail,
    DefaultRole,
}

pub struct Newcomer<'a> {
    pub password: &'a str,
    pub nick: Option<&'a str>,
    pub name: Option<&'a str>,
}

/// What a link carries.
#[derive(Serialize, Deserialize)]
struct Link {
    email: String,
    language: String,
    end: i64,
    /// The version of the address's mark when the link was made.
    mark: i64,
}

impl Sealed for Link {
    const PURPOSE: &'static str = "sign-up";
    const LIFETIME: Duration = CONFIRMATION_LIFETIME;

    fn end(&self) -> Time {
        Time(self.end)
    }

    fn mark(&self, _: &str) -> Result<String> {
        Ok(mark_of(&Mailbox::of(&Email::stored(self.email.clone()))?))
    }

    fn mark_version(&self) -> i64 {
        self.mark
    }
}

/// Signing up ends every link to that address.
fn mark_of(mailbox: &Mailbox) -> String {
    TokenHash::of(mailbox.key()).hex()
}

/// A link that may be used.
struct Offer {
    admission: Admission,
    /// None for an invitation.
    link: Option<Opened<Link>>,
}

pub fn sign_up_obstacle(app: &App, catalog: &Catalog) -> Option<Obstacle> {
    if !mails_links_to(app, &app.options.links.sign_up) {
        return Some(Obstacle::NoMail);
    }
    catalog.default_role_manages().then_some(Obstacle::DefaultRole)
}

pub fn is_sign_up_open(app: &App, catalog: &Catalog) -> bool {
    catalog.settings.allow_sign_up && sign_up_obstacle(app, catalog).is_none()
}

pub static REQUEST_SIGN_UP: Rule = Rule::Open;

/// Refuses only for what the settings say, and never for who has an account.
pub async fn request_sign_up(
    app: &Arc<App>,
    authority: &Authority,
    email: &str,
    lang_code: Option<&str>,
) -> Result<()> {
    let operation = app.open(authority, &REQUEST_SIGN_UP).await?;
    let email = Email::parse("email", &email.to_lowercase())?;
    let catalog = operation.catalog();
    let language = LangCode::parse(
        "langCode",
        lang_code.and_then(filled).unwrap_or(&catalog.settings.default_lang_code),
    )?;
    admit_address(app, &catalog, &email)?;
    carry_out_later(app, authority, "a sign-up link", |app, authority| async move {
        mail_sign_up_link(&app.open(&authority, &REQUEST_SIGN_UP).await?, email, language).await
    })
    .await;
    Ok(())
}

pub static COMPLETE_SIGN_UP: Rule = Rule::Open;

pub async fn complete_sign_up(
    app: &Arc<App>,
    authority: &Authority,
    token: &str,
    newcomer: Newcomer<'_>,
) -> Result<SignIn> {
    let operation = app.open(authority, &COMPLETE_SIGN_UP).await?;
    count_outcome(app, create_account(&operation, token, newcomer).await)
}

async fn create_account(operation: &Operation<'_>, token: &str, newcomer: Newcomer<'_>) -> Result<SignIn> {
    let app = operation.app;
    let password = Password::parse("password", newcomer.password)?;
    let chosen = newcomer.nick.and_then(filled).map(chosen_nick).transpose()?;
    let name = name::parse(newcomer.name.unwrap_or_default())?;
    let (token, hash) = (token.trim(), TokenHash::of(token.trim()));

    // Asked before the costly steps, and again under the lock.
    let (catalog, sql) = (operation.catalog(), app.store.key_reader());
    admit_ticket(operation, hash).await?;
    let Some(offer) = find_offer(app, &sql, &catalog, token).await? else {
        return refuse_ticket(operation, hash, None, dead_link()).await;
    };
    free_nick(app, &sql, chosen.as_ref(), &offer.admission.email).await?;
    let password = app.hasher.hash(app.hasher.uncommon("password", password).await?).await?;

    let mut tx = operation.begin().await?;
    let offer = find_offer(app, &tx.sql, &tx.catalog, token).await?.ok_or_else(dead_link)?;
    if let Some(link) = &offer.link {
        link.spend(&tx, dead_link).await?;
    }
    let user = enrol(&mut tx, offer.admission, chosen.as_ref(), name, Some(password)).await?;
    tx.sign_in(user, First::SignUp.into()).await
}

pub(in crate::service) fn admit_address(app: &App, catalog: &Catalog, email: &Email) -> Result<()> {
    if !is_sign_up_open(app, catalog) {
        return Err(Error::forbidden("Sign-up is shut. Ask an admin for an account.").because("SIGN_UP_SHUT"));
    }
    admit_domain(catalog, email)
}

pub(super) fn admit_domain(catalog: &Catalog, email: &Email) -> Result<()> {
    if !is_in_domains(email, &catalog.settings.sign_up_domains) {
        return Err(Error::invalid("email", "Addresses of this domain cannot sign up. Use another.")
            .because("DOMAIN_NOT_ALLOWED"));
    }
    Mailbox::of(email).map(drop)
}

async fn mail_sign_up_link(operation: &Operation<'_>, email: Email, language: LangCode) -> Result<()> {
    let app = operation.app;
    let mailbox = Mailbox::of(&email)?;
    let (mut tx, sender) = begin_mail_request(operation, Kind::SignUp, mailbox.key()).await?;
    let mark = spent_tokens::version(&tx.sql, &mark_of(&mailbox)).await?;
    let end = tx.now + Link::LIFETIME;
    let (topic, link) = if addresses::is_taken(&tx.sql, &mailbox).await? {
        (Topic::SignUpTaken, None)
    } else {
        let state = Link { email: email.to_string(), language: language.to_string(), end: end.0, mark };
        let token = sealed::seal(app, &state)?;
        (Topic::SignUp, link(&app.options.links.sign_up, &token))
    };
    let values = [("link", link.as_deref().unwrap_or_default())];
    let letter =
        app.options.mailer.as_ref().and_then(|mailer| mailer.texts.letter(&email, &language, topic, &values));
    add_mail(&mut tx, &sender, letter, end)?;
    tx.commit().await
}

pub(super) async fn is_live_link(app: &App, sql: &Sql, catalog: &Catalog, token: &str) -> Result<bool> {
    Ok(find_offer(app, sql, catalog, token).await?.is_some())
}

/// None for a link that is dead. It holds only while its address could ask for it again.
async fn find_offer(app: &App, sql: &Sql, catalog: &Catalog, token: &str) -> Result<Option<Offer>> {
    let Some(link) = sealed::open::<Link>(app, sql, token).await? else {
        return invited(app, sql, catalog, token).await;
    };
    let (email, lang_code) =
        (Email::stored(link.state.email.clone()), LangCode::stored(link.state.language.clone()));
    if addresses::is_taken(sql, &Mailbox::of(&email)?).await? {
        return Ok(None);
    }
    admit_address(app, catalog, &email)?;
    Ok(Some(Offer { admission: Admission { email, lang_code, invitation: None }, link: Some(link) }))
}

/// The account that an invitation's token would make. None if it is dead.
pub(in crate::service) async fn admission_by_invitation(
    app: &App,
    sql: &Sql,
    catalog: &Catalog,
    token: &str,
) -> Result<Option<Admission>> {
    Ok(invited(app, sql, catalog, token.trim()).await?.map(|offer| offer.admission))
}

/// An invitation needs no open sign-up.
async fn invited(app: &App, sql: &Sql, catalog: &Catalog, token: &str) -> Result<Option<Offer>> {
    let Some(invitation) = live_invitation(app, sql, catalog, TokenHash::of(token)).await? else {
        return Ok(None);
    };
    admit_newcomer(&invitation, catalog)?;
    if addresses::is_kept(sql, &Mailbox::of(&invitation.email)?).await? {
        let message = "This address has an account. Sign in to it and accept there, or ask to be invited at another address.";
        return Err(Error::conflict(message).because("ADDRESS_HAS_ACCOUNT").on("token"));
    }
    Ok(Some(Offer { admission: invitation.into(), link: None }))
}
