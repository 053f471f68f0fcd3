//! Links that let someone choose a password: resets, first passwords and clean starts.

use std::sync::Arc;

use super::clean_start::start_clean;
use super::passwords::{new_password, replace_password};
use crate::crypto::token::TokenHash;
use crate::domain::access::decision::Subject;
use crate::domain::access::escalation::{Allowance, Delegate};
use crate::domain::access::permission::Permission;
use crate::domain::access::records::ADMIN_USERS;
use crate::domain::access::rule::Rule;
use crate::domain::accounts::scope::Scope;
use crate::domain::accounts::user::{EmailStanding, User};
use crate::domain::audit::action::Action;
use crate::domain::error::{Error, Result};
use crate::domain::names::Email;
use crate::domain::sign_in::credential::Credential;
use crate::domain::sign_in::password::Password;
use crate::domain::sign_in::throttle::Kind;
use crate::domain::sign_in::ticket::link_lifetime;
use crate::domain::time::Time;
use crate::mail::Letter;
use crate::mail::texts::Topic;
use crate::service::App;
use crate::service::accounts::verification::mark_verified;
use crate::service::authority::Authority;
use crate::service::mail_requests::{begin_mail_request, carry_out_later};
use crate::service::operation::Operation;
use crate::service::post::{add_mail_unseen, letter_to, link, mail, sender};
use crate::service::throttle::clear_failures_of;
use crate::service::tickets::{dead_link, refuse_in, ticket_holder};
use crate::service::transaction::Tx;
use crate::service::user_rules::may_manage;
use crate::store::tables::tickets::{self, Purpose, Seen};
use crate::store::tables::{addresses, credentials, identities, users};

/// Of the users who share an address, this many get a mail for one request.
const MAX_PER_EMAIL: u64 = 10;

const OTHER_RESETS: [Purpose; 2] = [Purpose::SentReset, Purpose::CleanStart];

pub struct ResetLink {
    pub token: String,
    pub url: Option<String>,
    pub expires_at: Time,
}

pub static REQUEST_PASSWORD_RESET: Rule = Rule::Open;

pub async fn request_password_reset(
    app: &Arc<App>,
    authority: &Authority,
    nick_or_email: String,
) -> Result<()> {
    app.open(authority, &REQUEST_PASSWORD_RESET).await?;
    if app.options.mailer.is_none() {
        tracing::warn!("someone asked for a password reset, but PORTERO_SMTP_URL is not set");
        return Ok(());
    }
    carry_out_later(app, authority, "a reset link", |app, authority| async move {
        mail_reset_links(&app.open(&authority, &REQUEST_PASSWORD_RESET).await?, &nick_or_email).await
    })
    .await;
    Ok(())
}

pub static CREATE_RESET_LINK: Rule = Rule::company_right(ADMIN_USERS, Permission::Update);

pub async fn create_reset_link(
    app: &Arc<App>,
    authority: &Authority,
    nick: &str,
    send: bool,
) -> Result<ResetLink> {
    let purpose = if send { Purpose::SentReset } else { Purpose::Reset };
    create_link(&app.open(authority, &CREATE_RESET_LINK).await?, nick, purpose, send).await
}

pub static CREATE_CLEAN_START_LINK: Rule = Rule::Admin;

pub async fn create_clean_start_link(
    app: &Arc<App>,
    authority: &Authority,
    nick: &str,
    send: bool,
) -> Result<ResetLink> {
    create_link(&app.open(authority, &CREATE_CLEAN_START_LINK).await?, nick, Purpose::CleanStart, send).await
}

async fn create_link(
    operation: &Operation<'_>,
    nick: &str,
    purpose: Purpose,
    send: bool,
) -> Result<ResetLink> {
    if send && operation.app.options.mailer.is_none() {
        return Err(Error::invalid(
            "send",
            "This server sends no mail. Set PORTERO_SMTP_URL, or hand the link over yourself.",
        ));
    }
    let mut tx = operation.begin().await?;
    let user = tx.other_user(nick).await?;
    if !user.enabled {
        return Err(Error::conflict(format!(
            "{} is disabled, so a link would not work. Enable them first.",
            user.nick
        ))
        .because("LINK_FOR_DISABLED"));
    }
    if send && user.email.is_none() {
        return Err(Error::invalid(
            "send",
            format!("{} has no email. Give them one, or hand the link over yourself.", user.nick),
        ));
    }
    if send && purpose == Purpose::CleanStart && !user.email_confirmed {
        let message =
            format!("The address of {} may be someone else's. Hand the link over yourself.", user.nick);
        return Err(Error::invalid("send", message));
    }
    tx.store_exposure(&user).await?;
    let seen = tx.caller.as_ref().map_or(Seen::ByAsker, |maker| Seen::ByMaker(maker.user().id));
    let link = issue_link(&mut tx, &user, purpose, seen, Action::PasswordLinkCreated).await?;
    if send {
        let (sender, letter) = (sender(&tx, user.company), reset_letter(&tx, &user, &link));
        mail(&mut tx, &sender, letter, link.expires_at).await?;
    }
    tx.commit().await?;
    Ok(link)
}

pub static NICK_OF_RESET_LINK: Rule = Rule::Open;

pub async fn nick_of_reset_link(
    app: &Arc<App>,
    authority: &Authority,
    token: &str,
) -> Result<Option<String>> {
    app.open(authority, &NICK_OF_RESET_LINK).await?;
    let (sql, token) = (app.store.key_reader(), TokenHash::of(token.trim()));
    let purpose = tickets::purpose_of(&sql, token, Purpose::Reset, &OTHER_RESETS).await?;
    Ok(tickets::holder(&sql, purpose, token, app.now()).await?.map(|user| user.label().to_owned()))
}

pub static RESET_PASSWORD: Rule = Rule::Open;

pub async fn reset_password(app: &Arc<App>, authority: &Authority, token: &str, new: &str) -> Result<()> {
    let operation = app.open(authority, &RESET_PASSWORD).await?;
    // A weak one is refused even with a dead link, but only a live one earns the costly look-up.
    Password::parse("newPassword", new)?;
    let token = TokenHash::of(token.trim());
    let purpose = tickets::purpose_of(&app.store.key_reader(), token, Purpose::Reset, &OTHER_RESETS).await?;
    ticket_holder(&operation, purpose, token).await?;
    let hash = app.hasher.hash(new_password(app, "newPassword", new).await?).await?;
    let mut tx = operation.begin().await?;
    let user = tickets::holder(&tx.sql, purpose, token, tx.now).await?.ok_or_else(dead_link)?;
    if !maker_could_remake(&tx, token, purpose, &user).await? {
        return refuse_in(tx, token, None, dead_link()).await;
    }
    tx.attribute_to(&user);
    let proves_address = tickets::proves_address(&tx.sql, token, &user).await?;
    let user = if purpose == Purpose::CleanStart {
        Box::pin(start_clean(&mut tx, user)).await?
    } else if proves_address || purpose == Purpose::SentReset {
        Box::pin(let_in_by_mail(&mut tx, user, proves_address)).await?
    } else {
        user
    };
    replace_password(&mut tx, &user, hash, false, None).await?;
    // Wrong codes still count, or whoever holds the mailbox could guess them without end.
    clear_failures_of(&tx, &user, &[Kind::Password]).await?;
    tx.record(user.entry(Action::PasswordReset));
    tx.commit().await
}

/// Unless the address is confirmed, its owner may be entering an account that a stranger has prepared.
async fn let_in_by_mail(tx: &mut Tx<'_>, before: User, proves_address: bool) -> Result<User> {
    let mut user = before.clone();
    if !user.email_confirmed && has_way_in_besides_password(tx, &user).await? {
        user.exposure.add_unknown();
        tx.store_changed_users(&[(&before, &user)]).await?;
    }
    if proves_address && user.email_standing == EmailStanding::Given {
        mark_verified(tx, &user, false).await?;
    }
    Ok(user)
}

/// Also one that does not work for now, such as an identity whose provider is gone.
async fn has_way_in_besides_password(tx: &Tx<'_>, user: &User) -> Result<bool> {
    let is_key = |it: &Credential| !it.is_session() && it.is_live(tx.app.options.sessions, tx.now);
    Ok(user.has_passkey
        || !identities::of_users(&tx.sql, vec![user.id]).await?.is_empty()
        || credentials::of_users(&tx.sql, vec![user.id]).await?.iter().any(is_key))
}

async fn mail_reset_links(operation: &Operation<'_>, nick_or_email: &str) -> Result<()> {
    let (mut tx, sender) = begin_mail_request(operation, Kind::Mail, nick_or_email).await?;
    let mut users = Vec::from_iter(users::by_nick(&tx.sql, nick_or_email).await?);
    if let Ok(Some(email)) = Email::optional("nickOrEmail", nick_or_email) {
        users.retain(|user| user.email.as_ref() != Some(&email));
        let holders = addresses::holders(&tx.sql, &email, MAX_PER_EMAIL).await?;
        let is_verified = holders.iter().any(User::email_verified);
        users.extend(
            holders.into_iter().filter(|user| !is_verified || user.email_standing != EmailStanding::Claimed),
        );
    }
    let mut letters = Vec::new();
    for user in users.iter().filter(|user| user.enabled) {
        let Some(email) = &user.email else { continue };
        let link = issue_link(&mut tx, user, Purpose::Reset, Seen::At(email), Action::PasswordResetRequested)
            .await?;
        letters.extend(reset_letter(&tx, user, &link).map(|letter| (letter, link.expires_at)));
    }
    // One more, for the user whose nick it is.
    add_mail_unseen(&mut tx, &sender, letters, MAX_PER_EMAIL.cast_signed() + 1)?;
    tx.commit().await
}

/// Whoever made a link has seen it, so it holds only while they could make it again.
async fn maker_could_remake(tx: &Tx<'_>, token: TokenHash, purpose: Purpose, user: &User) -> Result<bool> {
    let Some(maker) = tickets::maker(&tx.sql, token).await? else { return Ok(true) };
    let Some(maker) = users::by_id(&tx.sql, maker).await? else { return Ok(false) };
    let maker = Subject::new(&maker, &tx.catalog, tx.now);
    let scope = Scope::of(maker, ADMIN_USERS, Permission::Update);
    Ok(maker.user.enabled
        && (maker.user.admin || purpose != Purpose::CleanStart)
        && scope.contains(user)
        && may_manage(&scope, Delegate::new(maker, &Allowance::default()), user).is_ok())
}

async fn issue_link(
    tx: &mut Tx<'_>,
    user: &User,
    purpose: Purpose,
    seen: Seen<'_>,
    action: Action,
) -> Result<ResetLink> {
    let expires_at = tx.now + link_lifetime(user.has_password);
    let token = tickets::issue(&tx.sql, purpose, user.id, seen, expires_at).await?.expose();
    let clean_start = (purpose == Purpose::CleanStart).then(|| true.to_string());
    tx.record(user.entry(action).noting("expiresAt", expires_at).changed("cleanStart", None, clean_start));
    Ok(ResetLink { url: link(&tx.app.options.links.reset, &token), token, expires_at })
}

fn reset_letter(tx: &Tx<'_>, user: &User, link: &ResetLink) -> Option<Letter> {
    letter_to(
        tx,
        user,
        if user.has_password { Topic::Reset } else { Topic::FirstPassword },
        link.url.as_ref()?,
    )
}
