//! `Node`: one kind of id for every stored type, as client caches and Relay need.

use async_graphql::{Context, ID, Object, OutputType};

use super::access::page_type::Page;
use super::access::role_type::Role;
use super::accounts::companies::{Agent, Series, Warehouse};
use super::accounts::company_type::Company;
use super::accounts::invitations::Invitation;
use super::accounts::settings::Settings;
use super::accounts::user_type::User;
use super::audit::log::AuditEvent;
use super::audit::webhooks::Webhook;
use super::sign_in::credentials::{ApiKey, Session};
use super::sign_in::identities::Identity;
use super::sign_in::passkeys::Passkey;
use super::sign_in::providers::Provider;
use crate::domain::error::Result;
use crate::domain::sign_in::credential::Credential;
use crate::domain::{Id, id_in};
use crate::graphql::guard::{Guarded, rule};
use crate::graphql::internals::interface::{MaybeNode, is_served, nodes};
use crate::graphql::state::Resolving;
use crate::service::access::roles::read_roles;
use crate::service::accounts::companies::read_companies;
use crate::service::accounts::settings::read_settings;
use crate::service::accounts::{company_records, invitations, user_lists};
use crate::service::audit::{log, webhooks};
use crate::service::sign_in::{listing, providers};

/// The `nodeId` of an object of the type `T`.
pub fn node_id<T: OutputType>(id: Id) -> ID {
    format!("{}:{id}", T::type_name()).into()
}

nodes! {
    User(Guarded<User>),
    Session(Session),
    ApiKey(ApiKey),
    Passkey(Passkey),
    Identity(Identity),
    Provider(Provider),
    Invitation(Invitation),
    Role(Guarded<Role>),
    Page(Page),
    Company(Guarded<Company>),
    Warehouse(Warehouse),
    Agent(Agent),
    Series(Series),
    AuditEvent(AuditEvent),
    Webhook(Webhook),
    Settings(Settings),
}

#[derive(Default)]
pub struct NodeQueries;

#[Object]
impl NodeQueries {
    /// Any object, or null if there is none. It needs the same right as its type's own query. Members also find their company, and its own roles and keys if they may list them.
    #[graphql(directive = rule::apply("signed in"))]
    async fn node(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The object's `nodeId`.")] node_id: ID,
    ) -> Result<MaybeNode<Node>> {
        let (kind, id) = node_id.split_once(':').map_or(("", 0), |(kind, id)| (kind, id_in(id)));
        if !is_served(ctx, kind) {
            return Ok(MaybeNode(None));
        }
        find(ctx, kind, id).await.map(MaybeNode)
    }
}

/// Through the operation behind the kind's own query, which checks its own rule.
async fn find(ctx: &Context<'_>, kind: &str, id: Id) -> Result<Option<Node>> {
    let (app, by) = (ctx.app(), ctx.authority());
    Ok(match kind {
        "User" => user_lists::user_by_id(app, by, id).await?.map(User::guarded).map(Node::User),
        "Session" => {
            let session = listing::credential_by_id(app, by, id).await?.filter(Credential::is_session);
            let current = ctx.caller().await?.credential.id;
            session.map(|it| Node::Session(Session::new(it, current, app.options.sessions)))
        }
        "ApiKey" if let Some(key) = company_records::own_key_by_id(app, by, id).await? => {
            Some(Node::ApiKey(key.into()))
        }
        "ApiKey" => {
            let key = listing::credential_by_id(app, by, id).await?.filter(|it| !it.is_session());
            key.map(|key| Node::ApiKey(key.into()))
        }
        "Passkey" => listing::passkey_by_id(app, by, id).await?.map(Passkey::from).map(Node::Passkey),
        "Identity" => listing::identity_by_id(app, by, id).await?.map(Identity).map(Node::Identity),
        "Provider" => {
            let found = providers::provider_by_id(app, by, id).await?;
            found.map(|(it, catalog)| Node::Provider(Provider::new(it, &catalog)))
        }
        "Invitation" => {
            invitations::invitation_by_id(app, by, id).await?.map(Invitation).map(Node::Invitation)
        }
        "Role" if let Some(role) = company_records::own_role_by_id(app, by, id).await? => {
            Some(Node::Role(Role::guarded(role)))
        }
        "Role" => {
            let catalog = read_roles(app, by).await?;
            catalog.role(id).map(|it| Node::Role(Role::guarded((it.clone(), catalog.clone()))))
        }
        "Page" => read_roles(app, by).await?.pages.get(id).cloned().map(Page).map(Node::Page),
        "Company" if let Some(company) = company_records::company_by_id(app, by, id).await? => {
            Some(Node::Company(Company::guarded(company)))
        }
        "Company" => {
            read_companies(app, by).await?.companies.get(id).cloned().map(Company::guarded).map(Node::Company)
        }
        "Warehouse" => {
            let catalog = read_companies(app, by).await?;
            catalog.warehouses.get(id).map(|it| Node::Warehouse(Warehouse(it.clone(), catalog.clone())))
        }
        "Agent" => read_companies(app, by).await?.agents.get(id).cloned().map(Agent).map(Node::Agent),
        "Series" => read_companies(app, by).await?.series.get(id).cloned().map(Series).map(Node::Series),
        "AuditEvent" => log::event_by_id(app, by, id).await?.map(AuditEvent).map(Node::AuditEvent),
        "Webhook" => {
            let found = webhooks::all_webhooks(app, by).await?.into_iter().find(|it| it.id == id);
            found.map(|it| Node::Webhook(Webhook::new(app, it)))
        }
        "Settings" => {
            let catalog = read_settings(app, by).await?;
            (id == Settings::ID).then(|| Node::Settings(Settings::of(app, &catalog)))
        }
        _ => None,
    })
}
