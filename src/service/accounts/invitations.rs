//! Inviting people by mail. Nothing that a maker can see depends on whether the address has an account.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::headcount::check_seats;
use super::invitation_revoking::end_spares;
use super::memberships::require_company;
use super::sign_up::admit_domain;
use crate::crypto::token::{Token, TokenHash};
use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::company_page::CompanyRight;
use crate::domain::access::decision::Subject;
use crate::domain::access::permission::Permission;
use crate::domain::access::records::ADMIN_USERS;
use crate::domain::access::rule::Rule;
use crate::domain::accounts::company_scope::CompanyScope;
use crate::domain::accounts::invitation::{Invitation, LIFETIME, MAX_ROLES};
use crate::domain::accounts::mailbox::Mailbox;
use crate::domain::accounts::scope::Scope;
use crate::domain::accounts::shown_user::ShownUser;
use crate::domain::accounts::user::User;
use crate::domain::audit::action::Action;
use crate::domain::error::{Error, Result};
use crate::domain::names::{Email, LangCode, filled};
use crate::domain::paging::{Slice, Window};
use crate::domain::sign_in::throttle::Kind;
use crate::mail::Letter;
use crate::mail::texts::Topic;
use crate::service::App;
use crate::service::authority::Authority;
use crate::service::post::{link, mail_invitation, mails_links_to, sender};
use crate::service::throttle::count_attempt;
use crate::service::tickets::{admit_ticket, dead_link, refuse_ticket};
use crate::service::transaction::Tx;
use crate::store::connection::sql::Sql;
use crate::store::tables::invitations::{self, InvitationSet};
use crate::store::tables::{addresses, users};

pub struct NewInvitation<'a> {
    pub email: &'a str,
    pub roles: &'a [String],
    pub company: Option<i32>,
    pub lang_code: Option<&'a str>,
    pub only_this_address: Option<bool>,
}

/// An invitation, and the catalog in which its roles are.
pub type Invited = (Invitation, Arc<Catalog>);

/// An invitation as its reader sees it.
pub struct Offer {
    pub invited: Invited,
    pub has_account: bool,
    pub can_sign_up: bool,
}

/// Invitations that a caller may list.
#[derive(Clone)]
pub struct InvitationList(InvitationSet);

pub static CREATE_INVITATION: Rule =
    Rule::company_right(ADMIN_USERS, Permission::Update).or(CompanyRight::Members);

pub async fn create_invitation(
    app: &Arc<App>,
    authority: &Authority,
    new: NewInvitation<'_>,
) -> Result<Invited> {
    let operation = app.open(authority, &CREATE_INVITATION).await?;
    let email = Email::parse("email", &new.email.to_lowercase())?;
    let mailbox = Mailbox::of(&email)?;
    let lang_code =
        new.lang_code.and_then(filled).map(|code| LangCode::parse("langCode", code)).transpose()?;
    if !(1..=MAX_ROLES).contains(&new.roles.len()) {
        return Err(Error::invalid("roles", format!("An invitation gives 1 to {MAX_ROLES} roles.")));
    }
    if !mails_links_to(app, &app.options.links.invite) {
        return Err(Error::conflict(
            "This server mails no invitations. It needs PORTERO_SMTP_URL, and PORTERO_PUBLIC_URL or PORTERO_INVITE_URL.",
        ));
    }
    let token = Token::ticket()?;
    let mut tx = operation.begin().await?;
    let (company, catalog, maker) =
        (new.company.map(Id::from), tx.catalog.clone(), tx.caller()?.account.user.clone());
    tx.enter(company)?;
    require_company(&catalog, company)?;
    // An admin has every right, but invites to the operator's own companies as earlier releases did.
    let as_member = company.and_then(|id| catalog.companies.get(id)).is_some_and(|it| {
        Subject::new(&maker, &catalog, tx.now).within(company).has(CompanyRight::Members)
            && (!maker.admin || it.is_self_made())
    });
    let roles = new
        .roles
        .iter()
        .map(|code| Ok(catalog.role_in(company, code).map_err(|error| error.invalid_in("roles"))?.id));
    let invitation = Invitation {
        id: tx.ids.take(),
        lang_code: (lang_code.or(maker.lang_code.clone()))
            .unwrap_or(catalog.settings.default_lang_code.clone()),
        maker,
        email,
        company,
        invitee: None,
        mail_failed: false,
        as_member,
        only_this_address: new.only_this_address.unwrap_or(as_member),
        roles: Vec::from_iter(roles.collect::<Result<BTreeSet<_>>>()?),
        created_at: tx.now,
        expires_at: tx.now + LIFETIME,
    };
    invitation.check(&catalog, tx.now)?;
    // By maker, so that no count tells of another's invitations. With a space, neither is a nick.
    let counted = format!("invitations of {}", invitation.maker.id);
    count_attempt(&mut tx, Kind::Reminder, &format!("{counted} to {}", mailbox.key())).await?;
    if !invitation.maker.admin {
        count_attempt(&mut tx, Kind::Invitation, &counted).await?;
    }
    // Or a stranger could multiply their quota by inviting more managers.
    if let Some(company) = company.filter(|_| as_member && !invitation.maker.admin) {
        count_attempt(&mut tx, Kind::Invitation, &format!("invitations to company {company}")).await?;
    }
    invitations::insert(&tx.sql, &invitation, token.hash()).await?;
    check_seats(&tx, company, true).await?;
    if invitation.only_this_address {
        tx.shut_out_older_servers();
    }
    tx.record(invitation.entry(Action::InvitationCreated, &catalog));
    let (sender, letter) = (sender(&tx, company), invitation_letter(app, &invitation, &catalog, token));
    mail_invitation(&mut tx, &sender, letter, &invitation).await?;
    tx.commit().await?;
    Ok((invitation, catalog))
}

pub static ACCEPT_INVITATION: Rule = Rule::SESSION;

pub async fn accept_invitation(app: &Arc<App>, authority: &Authority, token: &str) -> Result<ShownUser> {
    let operation = app.open(authority, &ACCEPT_INVITATION).await?;
    let token = TokenHash::of(token.trim());
    admit_ticket(&operation, token).await?;
    if live_invitation(app, &app.store.key_reader(), &operation.catalog(), token).await?.is_none() {
        return refuse_ticket(&operation, token, None, dead_link()).await;
    }
    let mut tx = operation.begin().await?;
    let invitation = live_invitation(app, &tx.sql, &tx.catalog, token).await?.ok_or_else(dead_link)?;
    let before = tx.user(&tx.caller()?.user().nick).await?;
    let after = invitation.accepted_by(&before, &tx.catalog, tx.now)?;
    let others = users::by_ids(&tx.sql, before.exposure.users().to_vec()).await?;
    invitation.is_safe_with(&before, others, &tx.catalog, tx.now)?;
    spend_invitation(&mut tx, &invitation, &after).await?;
    tx.store_changed_users(&[(&before, &after)]).await?;
    if before.memberships_in(invitation.company).is_empty() {
        check_seats(&tx, invitation.company, false).await?;
    }
    tx.commit_with(after).await
}

pub static INVITATION_OFFER: Rule = Rule::Open;

pub async fn invitation_offer(app: &Arc<App>, authority: &Authority, token: &str) -> Result<Option<Offer>> {
    let operation = app.open(authority, &INVITATION_OFFER).await?;
    // It takes several statements, so they count as those of a list do.
    let (catalog, sql) = (operation.catalog(), app.store.reader());
    let Some(invitation) = invitations::by_token(&sql, TokenHash::of(token.trim()), app.now()).await? else {
        return Ok(None);
    };
    let mailbox = Mailbox::of(&invitation.email)?;
    let has_account = addresses::has_account(&sql, &mailbox, invitation.company).await?;
    let can_sign_up = admit_newcomer(&invitation, &catalog).is_ok()
        && (!has_account || !addresses::is_kept(&sql, &mailbox).await?);
    // Last, since the request is not charged for what is looked at before a wait.
    let works = invitation.check(&catalog, app.now()).is_ok();
    Ok(works.then_some(Offer { invited: (invitation, catalog), has_account, can_sign_up }))
}

pub static FIND_INVITATIONS: Rule =
    Rule::company_right(ADMIN_USERS, Permission::Access).or(CompanyRight::Members);

pub async fn find_invitations(
    app: &Arc<App>,
    authority: &Authority,
    company: Option<i32>,
) -> Result<InvitationList> {
    let operation = app.open(authority, &FIND_INVITATIONS).await?;
    let (caller, company) = (operation.caller()?, company.map(Id::from));
    let scope = match (company, operation.scope()?) {
        (Some(_), _) => operation.scope_in(company)?,
        (None, Scope::Companies(scope)) => {
            let also = caller.companies_with(CompanyRight::Members).to_vec();
            Scope::Companies(CompanyScope::over(caller.account.subject(), also, Some(&scope)).into())
        }
        (None, scope) => scope,
    };
    Ok(InvitationList(InvitationSet::within(&scope, operation.caller()?.account.now).of_company(company)))
}

pub async fn list_invitations(app: &App, list: &InvitationList, window: &Window) -> Result<Slice<Invited>> {
    let slice = list.0.newest_first(&app.store.reader(), window).await?;
    let catalog = app.fresh_catalog().await?;
    Ok(slice.map(|invitation| (invitation, catalog.clone())))
}

pub async fn count_invitations(app: &App, list: &InvitationList) -> Result<u64> {
    list.0.count(&app.store.reader()).await
}

pub async fn invitation_by_id(app: &Arc<App>, authority: &Authority, id: Id) -> Result<Option<Invited>> {
    let found = find_invitations(app, authority, None).await?.0.by_id(&app.store.key_reader(), id).await?;
    let catalog = app.fresh_catalog().await?;
    Ok(found.map(|invitation| (invitation, catalog)))
}

/// A customer's invitation makes only accounts that sign-up could, though sign-up may be shut.
pub(in crate::service) fn admit_newcomer(invitation: &Invitation, catalog: &Catalog) -> Result<()> {
    if !invitation.as_member {
        return Ok(());
    }
    if catalog.default_role_manages() {
        return Err(Error::forbidden("Sign-up is shut. Ask an admin for an account.").because("SIGN_UP_SHUT"));
    }
    admit_domain(catalog, &invitation.email)
}

/// None unless its maker could make it again.
pub(super) async fn live_invitation(
    app: &App,
    sql: &Sql,
    catalog: &Catalog,
    token: TokenHash,
) -> Result<Option<Invitation>> {
    let now = app.now();
    Ok(invitations::by_token(sql, token, now).await?.filter(|found| found.check(catalog, now).is_ok()))
}

/// It has nothing that the maker typed but the address, so it cannot carry their words to a stranger.
fn invitation_letter(app: &App, invitation: &Invitation, catalog: &Catalog, token: Token) -> Option<Letter> {
    let link = link(&app.options.links.invite, &token.expose())?;
    let company = catalog.companies.label(invitation.company);
    let topic = if company.is_some() { Topic::CompanyInvitation } else { Topic::Invitation };
    let values =
        [("link", &*link), ("inviter", invitation.maker.label()), ("company", company.unwrap_or_default())];
    app.options.mailer.as_ref()?.texts.letter(&invitation.email, &invitation.lang_code, topic, &values)
}

/// `joined` is the user with its roles.
pub(super) async fn spend_invitation(tx: &mut Tx<'_>, invitation: &Invitation, joined: &User) -> Result<()> {
    let entry = invitation.entry(Action::InvitationAccepted, &tx.catalog).of_user(joined.id);
    tx.record(entry);
    invitations::delete(&tx.sql, invitation.id).await?;
    Box::pin(end_spares(tx, invitation, joined)).await
}
