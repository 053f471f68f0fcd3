//! Where every way of signing in ends.

use std::sync::Arc;

use super::factors::{sign_in_through, trusted_provider_of};
use super::provider_address::follow_address;
use crate::crypto::token::Token;
use crate::domain::accounts::user::User;
use crate::domain::audit::action::Action;
use crate::domain::error::{Code, Error, Result};
use crate::domain::sign_in::credential::{Caller, Credential};
use crate::domain::sign_in::proof::{First, Proof, Second};
use crate::domain::sign_in::ticket::CHALLENGE_LIFETIME;
use crate::service::App;
use crate::service::tickets::dead_ticket;
use crate::service::transaction::Tx;
use crate::store::tables::tickets::{self, Purpose, Seen};
use crate::store::tables::{credentials, providers, users};

/// A sign-in beyond this ends the session that was idle longest.
const MAX_SESSIONS: u64 = 200;

pub enum SignIn {
    /// The first step was right, and a second factor must follow: a code with this challenge, or a passkey.
    Unfinished {
        challenge: Option<Token>,
        passkey: bool,
    },
    Session(Box<Caller>, Token),
}

pub(in crate::service) fn count_outcome(app: &App, outcome: Result<SignIn>) -> Result<SignIn> {
    app.metrics.sign_in(match &outcome {
        Ok(SignIn::Session(..)) => "succeeded",
        Ok(SignIn::Unfinished { .. }) => "challenged",
        Err(error) if error.code == Code::RateLimited => "throttled",
        Err(_) => "failed",
    });
    outcome
}

impl Tx<'_> {
    /// Opens a session, asks for a second factor, or refuses.
    pub(in crate::service) async fn sign_in(mut self, user: User, proof: Proof) -> Result<SignIn> {
        // A last guard. Each way refuses such a user earlier, where it can count and journal the failure.
        if !user.enabled {
            return Err(account_disabled());
        }
        self.attribute_to(&user);
        // Such a user is never made to set a second factor up, so whoever had the first could do it for them.
        if !proof.is_two_factors()
            && user.lacks_second_factor(&self.catalog, self.now)
            && let Some(provider) = trusted_provider_of(&self.sql, &user).await?
        {
            self.record(user.entry(Action::LoginFailed).noting("reason", "trusted provider required"));
            self.commit().await?;
            return Err(sign_in_through(&provider));
        }
        if proof.is_two_factors() || !(user.two_factor_enabled || user.needs_passkey(&self.catalog, self.now))
        {
            return self.open_session(user, proof).await;
        }
        // Only for a confirmed authenticator, or the code of a setup that waits would pass.
        let mut challenge = None;
        if user.two_factor_enabled {
            let seen = match (proof.first, &user.email) {
                (First::Provider(provider), _) => Seen::Through(provider),
                (First::MailedCode, Some(email)) => Seen::At(email),
                _ => Seen::ByAsker,
            };
            let end = self.now + CHALLENGE_LIFETIME;
            challenge = Some(tickets::issue(&self.sql, Purpose::Challenge, user.id, seen, end).await?);
        }
        self.record(user.entry(Action::LoginChallenged));
        self.commit().await?;
        Ok(SignIn::Unfinished { challenge, passkey: user.has_passkey })
    }

    async fn open_session(mut self, mut user: User, proof: Proof) -> Result<SignIn> {
        let token = Token::session()?;
        (user.last_activity, user.last_ip, user.last_browser) =
            (Some(self.now), self.origin.ip(), self.origin.browser());
        let session = Credential {
            id: self.ids.take(),
            user: user.id,
            key_name: None,
            created_at: self.now,
            last_activity: user.last_activity,
            key_expires_at: None,
            ip: user.last_ip.clone(),
            browser: user.last_browser.clone(),
            two_factors: proof.is_two_factors(),
            provider: proof.provider(),
            by_trusted_provider: proof.second == Some(Second::TrustedProvider),
            passkey: proof.passkey(),
            scope: None,
            acts_as: None,
        };
        self.outdates_memory = credentials::make_room_for_session(&self.sql, user.id, MAX_SESSIONS).await?;
        credentials::insert(&self.sql, &session, token.hash()).await?;
        users::note_activity(&self.sql, user.id, self.origin, self.now, None).await?;
        let mut entry =
            user.entry(Action::LoginSucceeded).noting("method", proof.method()).noting("session", session.id);
        if let Some(id) = proof.provider() {
            let provider =
                providers::by_id(&self.sql, id).await?.ok_or_else(|| dead_ticket(Purpose::Challenge))?;
            user = Box::pin(follow_address(&mut self, user, &provider)).await?;
            entry = entry.noting("provider", provider.code);
        }
        self.record(entry);
        let caller = Box::new(Caller::new(self.account(user), Arc::new(session)));
        self.commit().await.map(|()| SignIn::Session(caller, token))
    }
}

pub(super) fn account_disabled() -> Error {
    Error::new(Code::InvalidCredentials, "This account is disabled.").because("ACCOUNT_DISABLED")
}
