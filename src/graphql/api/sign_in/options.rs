//! What a sign-in screen should offer.

use async_graphql::SimpleObject;

use crate::domain::error::Result;
use crate::graphql::guard::rule;
use crate::service::App;

/// What this server offers.
#[derive(SimpleObject)]
#[graphql(directive = rule::apply("parent"))]
pub struct SignInOptions {
    /// Whether `requestSignUp` is open.
    sign_up: bool,
    /// Whether `requestPasswordReset` mails a link.
    password_reset: bool,
    /// Whether `requestEmailVerification` does.
    email_verification: bool,
    /// Whether users may call `deleteAccount`.
    account_deletion: bool,
    /// Whether to offer a passkey. False, as this version has none.
    passkeys: bool,
    /// The providers to offer. Empty, as this version has none.
    providers: Vec<ProviderOption>,
}

/// Another service through which users sign in.
#[derive(SimpleObject)]
#[graphql(directive = rule::apply("parent"))]
struct ProviderOption {
    /// What it is known by.
    code: String,
    /// What to write on its button.
    name: String,
}

impl SignInOptions {
    pub async fn of(app: &App) -> Result<Self> {
        let (catalog, links) = (app.fresh_catalog().await?, &app.options.links);
        Ok(Self {
            sign_up: app.is_sign_up_open(&catalog),
            password_reset: app.mails_links_to(&links.reset),
            email_verification: app.mails_links_to(&links.verify),
            account_deletion: catalog.settings.allow_account_deletion,
            passkeys: false,
            providers: Vec::new(),
        })
    }
}
