//! Making the account of a stranger who has shown that an address is theirs, by a link or by a code.

use super::headcount::check_seats;
use super::invitations::spend_invitation;
use super::verification::free_address;
use crate::crypto::password_hash::PasswordHash;
use crate::domain::accounts::invitation::Invitation;
use crate::domain::accounts::user::{EmailStanding, User};
use crate::domain::accounts::user_edit::{UserEdit, first_problem};
use crate::domain::audit::action::Action;
use crate::domain::error::Result;
use crate::domain::names::{Email, LangCode, Nick};
use crate::service::newcomers::free_nick;
use crate::service::transaction::Tx;
use crate::store::tables::secrets::Secrets;

/// An address that may get an account.
pub struct Admission {
    pub email: Email,
    pub lang_code: LangCode,
    /// None for open sign-up.
    pub invitation: Option<Invitation>,
}

impl From<Invitation> for Admission {
    fn from(invitation: Invitation) -> Self {
        Self {
            email: invitation.email.clone(),
            lang_code: invitation.lang_code.clone(),
            invitation: Some(invitation),
        }
    }
}

pub(in crate::service) async fn enrol(
    tx: &mut Tx<'_>,
    Admission { email, lang_code, invitation }: Admission,
    nick: Option<&Nick>,
    name: Option<String>,
    password: Option<PasswordHash>,
) -> Result<User> {
    tx.require_the_lock()?;
    let nick = free_nick(tx.app, &tx.sql, nick, &email).await?;
    Box::pin(free_address(tx, &email)).await?;
    let blank = User {
        name,
        email: Some(email),
        email_standing: EmailStanding::Verified,
        email_confirmed: true,
        lang_code: Some(lang_code),
        ..User::new(tx.ids.take(), nick, &tx.catalog, tx.now)
    };
    let mut user = match &invitation {
        None => UserEdit::default().apply_to_new(&blank, &tx.catalog).map_err(first_problem)?,
        Some(invitation) => {
            let user = invitation.welcome(blank, &tx.catalog, tx.now)?;
            spend_invitation(tx, invitation, &user).await?;
            user
        }
    };
    let secrets = Secrets::with_password(password);
    secrets.describe(&mut user);
    tx.attribute_to(&user);
    tx.store_new_users(&[(&user, &secrets)]).await?;
    if let Some(invitation) = &invitation {
        check_seats(tx, invitation.company, false).await?;
    }
    tx.record(user.entry(Action::UserSignedUp));
    Ok(user)
}
