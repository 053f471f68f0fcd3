//! Whom a provider's word signs in.

use std::sync::Arc;

use super::identities::add_identity;
use super::outcome::{SignIn, account_disabled, count_outcome};
use super::provider_flow::{Redeemed, away, redeem, spend_flow};
use super::provider_roles::map_roles;
use crate::domain::access::rule::Rule;
use crate::domain::accounts::mailbox::Mailbox;
use crate::domain::accounts::user::User;
use crate::domain::accounts::user_edit::{UserEdit, first_problem};
use crate::domain::audit::action::Action;
use crate::domain::audit::event::Entry;
use crate::domain::error::{Error, Result};
use crate::domain::sign_in::identity::{Groups, Identity, Profile};
use crate::domain::sign_in::proof::{First, Proof, Second};
use crate::domain::sign_in::provider::Provider;
use crate::service::App;
use crate::service::accounts::enrolment::{Admission, enrol};
use crate::service::accounts::sign_up::admission_by_invitation;
use crate::service::authority::Authority;
use crate::service::newcomers::{free_nick, is_outside_domains};
use crate::service::tickets::{dead_link, refuse_in};
use crate::service::transaction::Tx;
use crate::store::dialect::Lock;
use crate::store::tables::secrets::Secrets;
use crate::store::tables::{addresses, identities, users};

const FAILED: Action = Action::LoginFailed;

pub static FINISH_PROVIDER_LOGIN: Rule = Rule::Open;

/// `invitation` is the token of one, and counts only for an identity that is linked to nobody.
pub async fn finish_provider_login(
    app: &Arc<App>,
    authority: &Authority,
    code: &str,
    verifier: &str,
    invitation: Option<&str>,
) -> Result<SignIn> {
    let operation = app.open(authority, &FINISH_PROVIDER_LOGIN).await?;
    let signing_in = async {
        let redeemed = redeem(&operation, code, verifier, FAILED).await?;
        let name = format!("{} {}", redeemed.provider.issuer, redeemed.profile.subject);
        operation.as_visitor(&name, None, |tx| sign_in_redeemed(tx, &redeemed, invitation)).await
    };
    count_outcome(app, Box::pin(signing_in).await)
}

async fn sign_in_redeemed(mut tx: Tx<'_>, redeemed: &Redeemed, invitation: Option<&str>) -> Result<SignIn> {
    spend_flow(&tx, redeemed).await?;
    let Redeemed { provider, profile, verifier, .. } = redeemed;
    let failure = |user: Option<&User>, reason: &str| {
        let entry = Entry::about(FAILED, user).noting("reason", reason);
        Some(entry.noting("provider", &provider.code).noting("subject", &profile.subject))
    };
    let (user, mut identity) = match identities::find(&tx.sql, &provider.issuer, &profile.subject).await? {
        Some(identity) => {
            tx.lock(Lock::User(identity.user));
            let user = users::by_id(&tx.sql, identity.user).await?;
            (user.ok_or_else(|| Error::internal("an identity has no user"))?, identity)
        }
        None => match admit(&tx, provider, profile, invitation).await? {
            Verdict::Refused(reason, refusal) => {
                return refuse_in(tx, *verifier, failure(None, reason), refusal).await;
            }
            Verdict::Invited(admission) => {
                let user = Box::pin(enrol(&mut tx, *admission, None, profile.name.clone(), None)).await?;
                let identity =
                    add_identity(&mut tx, &user, provider, &profile.subject, Some(profile)).await?;
                (user, identity)
            }
            Verdict::Admitted => create_for(&mut tx, provider, profile).await?,
        },
    };
    // Before the roles are mapped, since a refusal commits.
    if !user.enabled {
        let entry = failure(Some(&user), "user disabled");
        return refuse_in(tx, *verifier, entry, account_disabled()).await;
    }
    let user = map_roles(&mut tx, user, provider, profile, &mut identity).await?;
    let is_outside = is_outside_domains(profile, provider);
    if !profile.email_unanswered {
        (identity.outside_domains, identity.label) = (is_outside, profile.label.clone());
    } else if is_outside && identity.is_trusted_at(provider) && user.lacks_second_factor(&tx.catalog, tx.now)
    {
        // Their only second factor rests on the address.
        return Err(away(provider));
    }
    let is_trusted = identity.is_trusted_at(provider) && !is_outside && !profile.only_password;
    identity.note_email(profile.email.clone(), &user);
    identity.last_used_at = Some(tx.now);
    identities::save(&tx.sql, &identity).await?;
    let second = is_trusted.then_some(Second::TrustedProvider);
    tx.sign_in(user, Proof { first: First::Provider(provider.id), second }).await
}

/// Whether an identity that is linked to nobody gets a user.
enum Verdict {
    /// On the provider's word.
    Admitted,
    /// On the invitation's. Whoever has its token could as well sign up with a password, and then link.
    Invited(Box<Admission>),
    /// With why: for the journal, and for whoever asks.
    Refused(&'static str, Error),
}

async fn admit(
    tx: &Tx<'_>,
    provider: &Provider,
    profile: &Profile,
    invitation: Option<&str>,
) -> Result<Verdict> {
    let (name, domains) = (&provider.name, &provider.allowed_domains);
    let refused = |reason, why: &str, advice: &str| {
        let message = format!(
            "No user here is linked to your account at {name}{why}. Sign in another way and link it, or ask an admin.{advice}"
        );
        Verdict::Refused(reason, Error::forbidden(message))
    };
    let outside =
        || refused("domain not allowed", ", which has no verified address in an allowed domain", "");
    if let Some(token) = invitation {
        return Ok(match admission_by_invitation(tx.app, &tx.sql, &tx.catalog, token).await? {
            None => Verdict::Refused("invitation ended", dead_link().on("invitation")),
            Some(admission) if !is_outside_domains(profile, provider) => Verdict::Invited(admission.into()),
            Some(_) if profile.email_unanswered => return Err(away(provider)),
            Some(_) => outside(),
        });
    }
    let mailbox = profile.email.as_ref().map(Mailbox::of).transpose()?;
    Ok(if !provider.create_users {
        refused("unknown identity", "", " If you were invited, begin at the invitation's link.")
    } else if profile.email_unanswered || matches!(profile.groups, Groups::Unanswered) {
        // They may have an account already, or be in a group that restricts them.
        return Err(away(provider));
    } else if domains.is_empty() && tx.catalog.default_role_manages() {
        refused("default role has a built-in page", "", "")
    } else if is_outside_domains(profile, provider) {
        outside()
    } else if let Some(mailbox) = mailbox
        && addresses::is_taken(&tx.sql, &mailbox).await?
    {
        let message =
            format!("Your address has an account here. Sign in to it another way, and link {name} there.");
        Verdict::Refused("address taken", Error::conflict(message))
    } else {
        Verdict::Admitted
    })
}

async fn create_for(tx: &mut Tx<'_>, provider: &Provider, profile: &Profile) -> Result<(User, Identity)> {
    let nick = free_nick(tx.app, &tx.sql, None, profile.label.as_deref().unwrap_or_default()).await?;
    let blank = User {
        name: profile.name.clone(),
        email: profile.email.clone(),
        // With allowed domains, only an address within them gets here.
        email_confirmed: !provider.allowed_domains.is_empty(),
        ..User::new(tx.ids.take(), nick, &tx.catalog, tx.now)
    };
    let user = UserEdit::default().apply_to_new(&blank, &tx.catalog).map_err(first_problem)?;
    tx.store_new_users(&[(&user, &Secrets::default())]).await?;
    let identity = add_identity(tx, &user, provider, &profile.subject, None).await?;
    Ok((user, identity))
}
