//! The `User` type.

use std::sync::Arc;

use async_graphql::{Context, ID, Object, SimpleObject};

use super::companies::{Agent, Series, Warehouse};
use crate::domain::access::catalog::Catalog;
use crate::domain::accounts::membership;
use crate::domain::accounts::shown_user::ShownUser;
use crate::domain::accounts::user;
use crate::domain::accounts::user_data::DataKind;
use crate::domain::error::{Error, Result};
use crate::domain::sign_in::credential::{Account, Credential};
use crate::domain::time::Time;
use crate::graphql::api::access::page_type::{PagePermissions, menu};
use crate::graphql::api::access::role_type::Role;
use crate::graphql::api::accounts::company_type::Company;
use crate::graphql::api::connection::connection;
use crate::graphql::api::node::node_id;
use crate::graphql::api::sign_in::credentials::{ApiKey, Session};
use crate::graphql::api::sign_in::identities::Identity;
use crate::graphql::api::sign_in::login::LoginStatus;
use crate::graphql::api::sign_in::passkeys::Passkey;
use crate::graphql::budget::Budget;
use crate::graphql::guard::{About, Guarded, company_rule, rule};
use crate::graphql::internals::plain::PlainList;
use crate::graphql::scalars::{Json, int};
use crate::graphql::state::Resolving;
use crate::service::accounts::user_data;
use crate::service::sign_in::listing;

#[derive(Clone)]
pub struct User(ShownUser);

impl User {
    pub fn guarded(user: ShownUser) -> Guarded<Self> {
        let about = About::User(user.relation());
        Guarded::about(Self(user), about)
    }

    fn user(&self) -> &user::User {
        &self.0.account().user
    }

    fn catalog(&self) -> &Arc<Catalog> {
        &self.0.account().catalog
    }

    async fn credentials(&self, ctx: &Context<'_>) -> Result<Option<Vec<Credential>>> {
        let Some(user) = self.0.details() else { return Ok(None) };
        let loaded = ctx
            .state()
            .batches()
            .credentials
            .load(&(), user, |users| listing::credentials_of(ctx.app(), users));
        Ok(Some(loaded.await?.map(Arc::unwrap_or_clone).unwrap_or_default()))
    }

    async fn data(&self, ctx: &Context<'_>, kind: DataKind) -> Result<Option<Json>> {
        let Some(user) = self.0.data() else { return Ok(None) };
        let loaded = ctx
            .state()
            .batches()
            .user_data
            .load(&kind, user, |users| user_data::data_of(ctx.app(), kind, users));
        let Some(text) = loaded.await? else { return Ok(None) };
        Budget::in_force()?.resume().await?;
        serde_json::from_str(&text).map(|value| Some(Json(value))).map_err(Error::internal)
    }
}

/// A user holding a role.
#[derive(SimpleObject)]
#[graphql(directive = rule::apply("parent"))]
pub struct Membership {
    /// The role.
    role: Guarded<Role>,
    /// When the user loses it, if ever.
    expires_at: Option<Time>,
    /// The one company in which it counts; null if it counts everywhere.
    company: Option<Guarded<Company>>,
}

impl Membership {
    pub fn new(held: membership::Membership, catalog: &Arc<Catalog>) -> Option<Self> {
        Some(Self {
            role: Role::guarded((catalog.role(held.role)?.clone(), catalog.clone())),
            expires_at: held.expires_at,
            company: held.company.and_then(|id| catalog.companies.get(id)).cloned().map(Company::guarded),
        })
    }
}

/// An account: a person, or a service with an API key.
#[Object(directive = company_rule::apply("self or AdminUsers:ACCESS"))]
impl User {
    /// Never used again, even by a later user of the same nick.
    #[graphql(directive = rule::apply("parent"))]
    async fn id(&self) -> ID {
        self.user().id.into()
    }

    /// Unique across all types, for `node` and for client caches.
    #[graphql(directive = rule::apply("parent"))]
    async fn node_id(&self) -> ID {
        node_id::<Self>(self.user().id)
    }

    /// What the user signs in with. It never changes, and its letter case does not count.
    #[graphql(directive = rule::apply("parent"))]
    async fn nick(&self) -> &str {
        &self.user().nick
    }

    /// What to call the account: its verified address if its nick is a generated one, such as `ana-48213`, else the nick.
    async fn label(&self) -> Option<&str> {
        Some(self.user().label())
    }

    /// An admin may do anything on every page.
    #[graphql(directive = rule::apply("parent"))]
    async fn admin(&self) -> bool {
        self.user().admin
    }

    /// A disabled user cannot sign in, and may do nothing.
    #[graphql(directive = rule::apply("parent"))]
    async fn enabled(&self) -> bool {
        self.user().enabled
    }

    /// A rank from 0 to 99 for your app to use. It plays no part in `can`.
    #[graphql(directive = rule::apply("parent"))]
    async fn level(&self) -> i32 {
        self.user().level
    }

    /// The person's name, as it was typed. Render it as text.
    async fn name(&self) -> Option<&str> {
        self.user().name.as_deref()
    }

    /// In lower case. Users may share one.
    async fn email(&self) -> Option<&str> {
        self.user().email.as_deref()
    }

    /// Whether the user has shown that they get mail at that address. One user at most has, for each.
    async fn email_verified(&self) -> Option<bool> {
        Some(self.user().email_verified())
    }

    /// Whether someone else, not an admin, may have a way into the account. They would share any right that it is given. Null for a guest.
    async fn exposed(&self) -> Option<bool> {
        self.0.details().map(|_| !self.user().exposure.is_none())
    }

    /// The name of the page to open after signing in.
    async fn homepage(&self) -> Option<&str> {
        self.catalog().pages.label(self.user().homepage)
    }

    /// The user's language, such as `es_ES`.
    async fn lang_code(&self) -> Option<&str> {
        self.user().lang_code.as_deref()
    }

    /// The user's company.
    async fn company(&self) -> Option<Guarded<Company>> {
        self.user().company.and_then(|id| self.catalog().companies.get(id)).cloned().map(Company::guarded)
    }

    /// The user's warehouse, one of their company's.
    async fn warehouse(&self) -> Option<Warehouse> {
        let warehouse = self.user().warehouse.and_then(|id| self.catalog().warehouses.get(id));
        warehouse.map(|warehouse| Warehouse(warehouse.clone(), self.catalog().clone()))
    }

    /// The user's numbering series.
    async fn series(&self) -> Option<Series> {
        self.user().series.and_then(|id| self.catalog().series.get(id)).cloned().map(Series)
    }

    /// The user's agent, whose records count as the user's own.
    async fn agent(&self) -> Option<Agent> {
        self.catalog().agents.get(self.user().agent?).cloned().map(Agent)
    }

    /// False for a service, for someone who has not accepted their invitation, and for one whom a provider made.
    async fn has_password(&self) -> Option<bool> {
        Some(self.user().has_password)
    }

    /// Whether signing in takes a code as well as the password.
    async fn two_factor_enabled(&self) -> Option<bool> {
        Some(self.user().two_factor_enabled)
    }

    /// How many of their recovery codes are unused. Null for a guest.
    async fn recovery_codes_left(&self, ctx: &Context<'_>) -> Result<Option<i32>> {
        let Some(user) = self.0.details() else { return Ok(None) };
        let loaded = ctx
            .state()
            .batches()
            .recovery_codes
            .load(&(), user, |users| listing::recovery_codes_of(ctx.app(), users));
        Ok(Box::pin(loaded).await?.map(|count| int(*count)))
    }

    /// Until when wrong passwords or codes keep them from signing in, at one address or at all. Null if they do not.
    async fn locked_until(&self, ctx: &Context<'_>) -> Result<Option<Time>> {
        let Some(user) = self.0.details() else { return Ok(None) };
        let loaded = ctx.state().batches().locks.load(&(), user, |users| listing::locks_of(ctx.app(), users));
        Ok(Box::pin(loaded).await?.map(|end| *end))
    }

    /// Whether a role or the settings make the user have two-factor sign-in.
    async fn two_factor_required(&self) -> Option<bool> {
        Some(self.user().must_have_two_factor(self.catalog(), self.0.account().now))
    }

    /// What the user must do before anything else, if anything.
    async fn pending_action(&self, ctx: &Context<'_>) -> Result<Option<LoginStatus>> {
        let (pending, credential) =
            (self.user().pending(self.catalog(), self.0.account().now), &ctx.caller().await?.credential);
        let is_spared = |pending| credential.user == self.user().id && credential.is_spared(pending);
        Ok(pending.filter(|pending| !is_spared(*pending)).map(LoginStatus::from))
    }

    /// When the user was created.
    async fn created_at(&self) -> Option<Time> {
        Some(self.user().created_at)
    }

    /// When the user was last seen, to within about an hour. Null until they first sign in.
    async fn last_activity(&self) -> Option<Time> {
        self.user().last_activity
    }

    /// The address from which they were last seen.
    async fn last_ip(&self) -> Option<String> {
        self.user().last_ip.clone()
    }

    /// The User-Agent with which they were last seen, HTML-escaped.
    async fn last_browser(&self) -> Option<String> {
        self.user().last_browser.clone()
    }

    /// Your app's data about the user. Managers write it, and the user only reads it.
    async fn metadata(&self, ctx: &Context<'_>) -> Result<Option<Json>> {
        Box::pin(self.data(ctx, DataKind::Metadata)).await
    }

    /// What the user keeps for themselves with `updateProfile`. Let it decide no right.
    async fn preferences(&self, ctx: &Context<'_>) -> Result<Option<Json>> {
        Box::pin(self.data(ctx, DataKind::Preferences)).await
    }

    /// The roles that count now, by code.
    async fn roles(&self, company_id: Option<i32>) -> Result<Option<Vec<Guarded<Role>>>> {
        let roles = self.0.within(company_id)?.roles().into_iter();
        Ok(Some(roles.map(|role| Role::guarded((role.clone(), self.catalog().clone()))).collect()))
    }

    /// Each role with its expiry: first the unlimited ones, then those of each company.
    async fn memberships(&self) -> Option<Vec<Membership>> {
        let (user, Account { catalog, now, .. }) = (self.user(), self.0.account());
        user.held_in_order(catalog, *now)
            .into_iter()
            .map(|(held, _)| Membership::new(held, catalog))
            .collect()
    }

    /// The user's own company and those in which they hold a role, by id.
    async fn companies(&self) -> Option<Vec<Guarded<Company>>> {
        Some(self.0.account().subject().companies().into_iter().map(Company::guarded).collect())
    }

    /// Every page that the user may open, in menu order: an app's whole menu.
    async fn permissions(&self, company_id: Option<i32>) -> Result<Option<PlainList<PagePermissions>>> {
        Ok(Some(menu(self.0.within(company_id)?.menu())))
    }

    /// The user's live sessions, newest first.
    async fn sessions(&self, ctx: &Context<'_>) -> Result<Option<Vec<Session>>> {
        let (current, lifetime) = (ctx.caller().await?.credential.id, ctx.app().options.sessions);
        let sessions = self.credentials(ctx).await?.map(|all| all.into_iter().filter(Credential::is_session));
        Ok(sessions
            .map(|sessions| sessions.map(|session| Session::new(session, current, lifetime)).collect()))
    }

    /// The user's passkeys, oldest first.
    async fn passkeys(&self, ctx: &Context<'_>) -> Result<Option<Vec<Passkey>>> {
        let Some(user) = self.0.details() else { return Ok(None) };
        let loaded =
            ctx.state().batches().passkeys.load(&(), user, |users| listing::passkeys_of(ctx.app(), users));
        let passkeys = Box::pin(loaded).await?.unwrap_or_default();
        Ok(Some(passkeys.iter().cloned().map(Passkey::from).collect()))
    }

    /// The user's accounts at providers, oldest first.
    async fn identities(&self, ctx: &Context<'_>) -> Result<Option<Vec<Identity>>> {
        let Some(user) = self.0.details() else { return Ok(None) };
        let loaded = ctx
            .state()
            .batches()
            .identities
            .load(&(), user, |users| listing::identities_of(ctx.app(), users));
        let identities = Box::pin(loaded).await?.unwrap_or_default();
        Ok(Some(identities.iter().cloned().map(Identity).collect()))
    }

    /// The user's live API keys, newest first.
    async fn api_keys(&self, ctx: &Context<'_>) -> Result<Option<Vec<ApiKey>>> {
        let keys = self.credentials(ctx).await?.map(|all| all.into_iter().filter(|each| !each.is_session()));
        Ok(keys.map(|keys| keys.map(ApiKey::from).collect()))
    }
}

connection!(UserConnection, UserEdge, Guarded<User>);
