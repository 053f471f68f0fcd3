//! The way to a provider and back. Nothing is stored until it has led somewhere.
//!
//! The app keeps a verifier. The state that the provider returns, and the code that the app then gets, are sealed and
//! name its hash; PKCE's verifier and the nonce are made from it. So only the page that began a sign-in can finish it.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use url::Url;

use super::providers::require;
use crate::crypto::key::Spelling;
use crate::crypto::token::{Token, TokenHash};
use crate::domain::Id;
use crate::domain::access::rule::Rule;
use crate::domain::audit::action::Action;
use crate::domain::audit::event::{Entry, Touch};
use crate::domain::error::{Code, Error, Result};
use crate::domain::sign_in::identity::Profile;
use crate::domain::sign_in::provider::{Provider, ProviderKind};
use crate::domain::time::Time;
use crate::providers::{Answer, Failure, Flow, Verdict, apple, shortened};
use crate::service::App;
use crate::service::authority::Authority;
use crate::service::operation::Operation;
use crate::service::sealed::{self, Opened, Sealed};
use crate::service::tickets::{admit_ticket, refuse_ticket};
use crate::service::transaction::Tx;
use crate::store::tables::providers;

pub const CALLBACK_PATH: &str = "/portero/callback";

const ADVICE: &str = "Try again; if it lasts, the server's log says why.";

/// With where the browser is to return.
#[derive(Serialize, Deserialize)]
struct State(Begun, String);

#[derive(Serialize, Deserialize)]
struct Begun {
    provider: Id,
    /// The provider's code, for the callback's log.
    #[serde(default)]
    known_as: String,
    verifier: String,
    end: i64,
}

/// With the provider's own code, and the issuer and the user's name that came beside it.
#[derive(Serialize, Deserialize)]
struct Returned(
    Begun,
    String,
    Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")] Option<String>,
);

impl Sealed for State {
    const PURPOSE: &'static str = "provider state";
    const LIFETIME: Duration = Duration::from_secs(600);
    const SPELLING: Spelling = Spelling::ForRedirects;

    fn end(&self) -> Time {
        Time(self.0.end)
    }
}

impl Sealed for Returned {
    const PURPOSE: &'static str = "provider code";
    const LIFETIME: Duration = Duration::from_secs(120);
    const SPELLING: Spelling = Spelling::ForRedirects;
    /// The state can be exchanged for further codes while it lives.
    const MARK_LIFETIME: Duration = State::LIFETIME.saturating_add(Self::LIFETIME);

    fn end(&self) -> Time {
        Time(self.0.end)
    }

    fn mark(&self, _: &str) -> Result<String> {
        Ok(self.0.verifier.clone())
    }
}

/// The parameters with which a provider sends the browser back.
pub struct Callback {
    pub state: String,
    pub code: Option<String>,
    pub issuer: Option<String>,
    pub error: Option<String>,
    pub error_description: Option<String>,
    /// From Apple, the first time only.
    pub user: Option<String>,
}

/// Whom a provider has signed in. It counts once [`Tx::spend_flow`] has passed.
pub(super) struct Redeemed {
    pub provider: Provider,
    pub profile: Profile,
    pub verifier: TokenHash,
    code: Opened<Returned>,
}

pub fn provider_callback_url(app: &App) -> String {
    format!("{}{CALLBACK_PATH}", app.options.address.base)
}

pub static BEGIN_PROVIDER_LOGIN: Rule = Rule::Open;

/// Returns where to send the browser, and the verifier.
pub async fn begin_provider_login(
    app: &Arc<App>,
    authority: &Authority,
    code: &str,
    return_to: &str,
) -> Result<(Url, String)> {
    app.open(authority, &BEGIN_PROVIDER_LOGIN).await?;
    let return_to = app.options.address.return_page(return_to)?;
    let provider = require(&app.store.key_reader(), "provider", code).await?;
    let verifier = Token::ticket()?;
    let begun = Begun {
        provider: provider.id,
        known_as: provider.code.to_string(),
        verifier: verifier.hash().hex(),
        end: (app.now() + State::LIFETIME).0,
    };
    let state = sealed::seal(app, &State(begun, return_to.into()))?;
    let verifier = verifier.expose();
    let url = app.providers.login_url(&flow(app, &provider, &verifier), &state).await;
    Ok((url.map_err(|failure| told(&provider, &failure))?, verifier))
}

/// Where the browser goes on to. It reads no table and calls nobody.
pub fn provider_callback(app: &App, callback: Callback) -> Result<Url> {
    let Callback { state, code, issuer, error, error_description, user } = callback;
    let state = sealed::read::<State>(app, &state).ok_or_else(|| {
        Error::malformed("This sign-in did not begin here. Go back to the app, and sign in again.")
    })?;
    let mut url = app.options.address.return_page(&state.1)?;
    let fragment = match (code.filter(|code| code.len() <= 4096), error.as_deref()) {
        _ if !sealed::is_live(&state, app.now()) => "error=expired".to_owned(),
        (Some(code), None) => {
            let issuer = issuer.map(|issuer| issuer.chars().take(300).collect());
            let begun = Begun { end: (app.now() + Returned::LIFETIME).0, ..state.0 };
            let returned = Returned(begun, code, issuer, user.as_deref().and_then(apple::name_in));
            format!("code={}", sealed::seal(app, &returned)?)
        }
        (_, error) => {
            // Also a denial, since some providers deny a user whom nobody has assigned to the app.
            let error = shortened(error.unwrap_or_default());
            let (provider, reason) = (state.0.known_as, error_description.as_deref().map(shortened));
            tracing::warn!(provider, error, reason, "a provider sent the browser back without a code");
            let is_denied = matches!(&*error, "access_denied" | "user_cancelled_authorize");
            format!("error={}", if is_denied { "access_denied" } else { "provider_error" })
        }
    };
    url.set_fragment(Some(&fragment));
    Ok(url)
}

/// Asks the provider, without the write lock. A wrong code counts as a failure, and is journalled as `action`.
pub(super) async fn redeem(
    operation: &Operation<'_>,
    code: &str,
    verifier: &str,
    action: Action,
) -> Result<Redeemed> {
    let app = operation.app;
    let (sql, hash) = (app.store.key_reader(), TokenHash::of(verifier));
    admit_ticket(operation, hash).await?;
    let code =
        sealed::open::<Returned>(app, &sql, code).await?.filter(|it| it.state.0.verifier == hash.hex());
    let provider = providers::by_id(&sql, code.as_ref().map_or(0, |it| it.state.0.provider)).await?;
    let Some((code, provider)) = code.zip(provider) else {
        return refuse_ticket(operation, hash, None, dead_code()).await;
    };
    let secret = secret_of(app, &provider)?;
    let answer = Answer { code: &code.state.1, issuer: code.state.2.as_deref() };
    match app.providers.redeem(&flow(app, &provider, verifier), secret.as_deref(), &answer).await {
        Ok(mut profile) => {
            if provider.kind == ProviderKind::Apple {
                profile.name.clone_from(&code.state.3);
            }
            Ok(Redeemed { provider, profile, verifier: hash, code })
        }
        Err(failure @ (Failure::Away(_) | Failure::Refused(_))) => Err(told(&provider, &failure)),
        Err(failure @ Failure::WrongCode(_)) => {
            let entry = Entry::new(action, None, Touch::Nothing).noting("reason", "refused by provider");
            refuse_ticket(
                operation,
                hash,
                Some(entry.noting("provider", &provider.code)),
                told(&provider, &failure),
            )
            .await
        }
    }
}

pub static TEST_PROVIDER: Rule = Rule::AdminSession;

/// Calls the provider as a sign-in would, and stores nothing.
pub async fn test_provider(app: &Arc<App>, authority: &Authority, code: &str) -> Result<(Verdict, String)> {
    app.open(authority, &TEST_PROVIDER).await?;
    let provider = require(&app.store.key_reader(), "code", code).await?;
    let flow = flow(app, &provider, &Token::ticket()?.expose());
    Ok(app.providers.try_out(&flow, secret_of(app, &provider)?.as_deref()).await)
}

fn secret_of(app: &App, provider: &Provider) -> Result<Option<String>> {
    let secret = provider.sealed_secret.as_ref().map(|it| app.store.keys.current.open(provider.id, it));
    Ok(secret.transpose()?.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()))
}

fn flow<'a>(app: &App, provider: &'a Provider, verifier: &str) -> Flow<'a> {
    let made = |purpose| app.store.keys.current.hash(purpose, &[verifier]);
    let callback = provider_callback_url(app);
    Flow { provider, callback, pkce_verifier: made("pkce"), nonce: made("nonce"), now: app.now() }
}

/// Holds only if the provider is still as it was when it was asked, and nobody has finished meanwhile.
pub(super) async fn spend_flow(tx: &Tx<'_>, Redeemed { provider, code, .. }: &Redeemed) -> Result<()> {
    if providers::by_id(&tx.sql, provider.id).await?.as_ref() != Some(provider) {
        return Err(dead_code());
    }
    code.spend(tx, dead_code).await
}

/// The reason goes to the log alone, since it may name hosts that are no stranger's business.
fn told(provider: &Provider, failure: &Failure) -> Error {
    let (code, reason) = (&*provider.code, failure.reason());
    if matches!(failure, Failure::Away(_)) {
        tracing::warn!(provider = code, reason, "a provider does not answer as it should");
        return away(provider);
    }
    tracing::warn!(provider = code, reason, "a provider did not confirm a sign-in");
    Error::new(Code::InvalidCredentials, format!("{} did not confirm this sign-in. {ADVICE}", provider.name))
}

pub(super) fn away(provider: &Provider) -> Error {
    Error::new(Code::Unavailable, format!("{} does not answer as it should. {ADVICE}", provider.name))
}

fn dead_code() -> Error {
    let message =
        "This sign-in has expired, was completed already, or began in another browser. Begin again.";
    Error::new(Code::InvalidCredentials, message).on("code")
}
