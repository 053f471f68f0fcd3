//! The `User` type.

use async_graphql::{Context, ID, Object, SimpleObject};

use super::companies::{Agent, Company, Series, Warehouse};
use crate::domain::accounts::user_data::DataKind;
use crate::domain::error::{Error, Result};
use crate::domain::sign_in::credential::{Account, Credential};
use crate::domain::time::Time;
use crate::graphql::api::access::role_type::{PagePermissions, Role};
use crate::graphql::api::connection::connection;
use crate::graphql::api::node::node_id;
use crate::graphql::api::sign_in::credentials::{ApiKey, Session};
use crate::graphql::api::sign_in::login::LoginStatus;
use crate::graphql::budget::Budget;
use crate::graphql::guard::{About, Guarded, rule};
use crate::graphql::scalars::Json;
use crate::graphql::state::Resolving;

#[derive(Clone)]
pub struct User(Account);

impl User {
    pub fn guarded(account: Account) -> Guarded<Self> {
        let about = About::User(account.user.id);
        Guarded::about(Self(account), about)
    }

    fn held_roles(&self) -> impl Iterator<Item = Membership> {
        let Account { user, catalog, now } = &self.0;
        let roles = user.sorted_roles(catalog, *now).into_iter();
        roles.map(|(role, expires_at)| Membership {
            role: Role::guarded((role.clone(), catalog.clone())),
            expires_at,
        })
    }

    async fn credentials(&self, ctx: &Context<'_>) -> Result<Vec<Credential>> {
        let loaded =
            ctx.state().credentials.load(&(), self.0.user.id, |users| ctx.app().credentials_of(users));
        Ok(loaded.await?.map(std::sync::Arc::unwrap_or_clone).unwrap_or_default())
    }

    async fn data(&self, ctx: &Context<'_>, kind: DataKind) -> Result<Option<Json>> {
        let loaded =
            ctx.state().user_data.load(&kind, self.0.user.id, |users| ctx.app().data_of(kind, users));
        let Some(text) = loaded.await? else { return Ok(None) };
        Budget::in_force()?.resume().await?;
        serde_json::from_str(&text).map(|value| Some(Json(value))).map_err(Error::internal)
    }
}

/// A user holding a role.
#[derive(SimpleObject)]
#[graphql(directive = rule::apply("parent"))]
struct Membership {
    /// The role.
    role: Guarded<Role>,
    /// When the user loses it, if ever.
    expires_at: Option<Time>,
}

/// An account: a person, or a service with an API key.
#[Object(directive = rule::apply("self or AdminUsers:ACCESS"))]
impl User {
    /// Never used again, even by a later user of the same nick.
    #[graphql(directive = rule::apply("parent"))]
    async fn id(&self) -> ID {
        self.0.user.id.into()
    }

    /// Unique across all types, for `node` and for client caches.
    #[graphql(directive = rule::apply("parent"))]
    async fn node_id(&self) -> ID {
        node_id::<Self>(self.0.user.id)
    }

    /// What the user signs in with. It never changes, and its letter case does not count.
    #[graphql(directive = rule::apply("parent"))]
    async fn nick(&self) -> &str {
        &self.0.user.nick
    }

    /// An admin may do anything on every page.
    #[graphql(directive = rule::apply("parent"))]
    async fn admin(&self) -> bool {
        self.0.user.admin
    }

    /// A disabled user cannot sign in, and may do nothing.
    #[graphql(directive = rule::apply("parent"))]
    async fn enabled(&self) -> bool {
        self.0.user.enabled
    }

    /// A rank from 0 to 99 for your app to use. It plays no part in `can`.
    #[graphql(directive = rule::apply("parent"))]
    async fn level(&self) -> i32 {
        self.0.user.level
    }

    /// The person's name, as it was typed. Render it as text.
    async fn name(&self) -> Option<&str> {
        self.0.user.name.as_deref()
    }

    /// In lower case. Users may share one.
    async fn email(&self) -> Option<&str> {
        self.0.user.email.as_deref()
    }

    /// Whether the user has shown that they get mail at that address. One user at most has, for each.
    async fn email_verified(&self) -> Option<bool> {
        Some(self.0.user.email_verified())
    }

    /// The name of the page to open after signing in.
    async fn homepage(&self) -> Option<&str> {
        self.0.catalog.pages.label(self.0.user.homepage)
    }

    /// The user's language, such as `es_ES`.
    async fn lang_code(&self) -> Option<&str> {
        self.0.user.lang_code.as_deref()
    }

    /// The user's company.
    async fn company(&self) -> Option<Company> {
        self.0.catalog.companies.get(self.0.user.company?).cloned().map(Company)
    }

    /// The user's warehouse, one of their company's.
    async fn warehouse(&self) -> Option<Warehouse> {
        Some(Warehouse(
            self.0.catalog.warehouses.get(self.0.user.warehouse?)?.clone(),
            self.0.catalog.clone(),
        ))
    }

    /// The user's numbering series.
    async fn series(&self) -> Option<Series> {
        self.0.catalog.series.get(self.0.user.series?).cloned().map(Series)
    }

    /// The user's agent, whose records count as the user's own.
    async fn agent(&self) -> Option<Agent> {
        self.0.catalog.agents.get(self.0.user.agent?).cloned().map(Agent)
    }

    /// False for a service, and for someone who has not accepted their invitation.
    async fn has_password(&self) -> Option<bool> {
        Some(self.0.user.has_password)
    }

    /// Whether signing in takes a code as well as the password.
    async fn two_factor_enabled(&self) -> Option<bool> {
        Some(self.0.user.two_factor_enabled)
    }

    /// Whether a role or the settings make the user have two-factor sign-in.
    async fn two_factor_required(&self) -> Option<bool> {
        Some(self.0.user.must_have_two_factor(&self.0.catalog, self.0.now))
    }

    /// What the user must do before anything else, if anything.
    async fn pending_action(&self) -> Option<LoginStatus> {
        self.0.user.pending(&self.0.catalog, self.0.now).map(LoginStatus::from)
    }

    /// When the user was created.
    async fn created_at(&self) -> Option<Time> {
        Some(self.0.user.created_at)
    }

    /// When the user was last seen, to within about an hour. Null until they first sign in.
    async fn last_activity(&self) -> Option<Time> {
        self.0.user.last_activity
    }

    /// The address from which they were last seen.
    async fn last_ip(&self) -> Option<&str> {
        self.0.user.last_ip.as_deref()
    }

    /// The User-Agent with which they were last seen, HTML-escaped.
    async fn last_browser(&self) -> Option<&str> {
        self.0.user.last_browser.as_deref()
    }

    /// Your app's data about the user. Managers write it, and the user only reads it.
    async fn metadata(&self, ctx: &Context<'_>) -> Result<Option<Json>> {
        Box::pin(self.data(ctx, DataKind::Metadata)).await
    }

    /// What the user keeps for themselves with `updateProfile`. Let it decide no right.
    async fn preferences(&self, ctx: &Context<'_>) -> Result<Option<Json>> {
        Box::pin(self.data(ctx, DataKind::Preferences)).await
    }

    /// The roles that the user holds now, by code.
    async fn roles(&self) -> Option<Vec<Guarded<Role>>> {
        Some(self.held_roles().map(|held| held.role).collect())
    }

    /// The same roles, each with its expiry.
    async fn memberships(&self) -> Option<Vec<Membership>> {
        Some(self.held_roles().collect())
    }

    /// Every page that the user may open, in menu order: an app's whole menu.
    async fn permissions(&self) -> Option<Vec<PagePermissions>> {
        Some(self.0.subject().menu().into_iter().map(PagePermissions::from).collect())
    }

    /// The user's live sessions, newest first.
    async fn sessions(&self, ctx: &Context<'_>) -> Result<Option<Vec<Session>>> {
        let (current, lifetime) = (ctx.caller().await?.credential.id, ctx.app().options.sessions);
        let sessions = self.credentials(ctx).await?.into_iter().filter(Credential::is_session);
        Ok(Some(sessions.map(|session| Session::new(session, current, lifetime)).collect()))
    }

    /// The user's live API keys, newest first.
    async fn api_keys(&self, ctx: &Context<'_>) -> Result<Option<Vec<ApiKey>>> {
        let keys = self.credentials(ctx).await?.into_iter().filter(|each| !each.is_session());
        Ok(Some(keys.map(ApiKey::from).collect()))
    }
}

connection!(UserConnection, UserEdge, Guarded<User>);
