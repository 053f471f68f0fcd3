//! The settings that admins change while the server runs.

use async_graphql::{Context, ID, InputObject, MaybeUndefined, Object, SimpleObject};

use crate::domain::Id;
use crate::domain::access::catalog::Catalog;
use crate::domain::error::Result;
use crate::graphql::api::node::node_id;
use crate::graphql::guard::rule;
use crate::graphql::scalars::unclearable;
use crate::graphql::state::Resolving;
use crate::service::accounts::settings::SettingsEdit;

/// The defaults for users, and what admins must have.
#[derive(SimpleObject)]
#[graphql(directive = rule::apply("parent"))]
pub struct Settings {
    /// Unique across all types, for `node` and for client caches.
    node_id: ID,
    /// The code of the role that every new non-admin gets.
    default_role: Option<String>,
    /// The page for users who have no homepage.
    default_homepage: String,
    /// The language of new users.
    default_lang_code: String,
    /// Whether admins must have two-factor sign-in.
    require_two_factor_for_admins: bool,
}

impl Settings {
    /// There is only one.
    pub const ID: Id = 1;

    pub fn of(catalog: &Catalog) -> Self {
        let settings = &catalog.settings;
        Self {
            node_id: node_id::<Self>(Self::ID),
            default_role: catalog.roles.label(settings.default_role).map(str::to_owned),
            default_homepage: settings.default_homepage.to_string(),
            default_lang_code: settings.default_lang_code.to_string(),
            require_two_factor_for_admins: settings.require_two_factor_for_admins,
        }
    }
}

/// A change to the settings. An omitted field stays as it is.
#[derive(InputObject)]
struct SettingsInput {
    /// A role's code, or null for none.
    default_role: MaybeUndefined<String>,
    /// A page's name.
    default_homepage: MaybeUndefined<String>,
    /// Such as `es_ES` or `en-GB`.
    default_lang_code: MaybeUndefined<String>,
    /// It holds at once: an admin without it, you too, must set it up before anything else.
    require_two_factor_for_admins: MaybeUndefined<bool>,
}

#[derive(Default)]
pub struct SettingsQueries;

#[Object]
impl SettingsQueries {
    /// The present settings.
    #[graphql(directive = rule::apply("admin"))]
    async fn settings(&self, ctx: &Context<'_>) -> Result<Settings> {
        Ok(Settings::of(&*ctx.catalog().await?))
    }
}

#[derive(Default)]
pub struct SettingsMutations;

#[Object]
impl SettingsMutations {
    /// Changes the settings.
    #[graphql(directive = rule::apply("admin session"))]
    async fn update_settings(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The fields to change.")] input: SettingsInput,
    ) -> Result<Settings> {
        let edit = SettingsEdit {
            default_role: input.default_role.into(),
            default_homepage: unclearable("defaultHomepage", input.default_homepage)?,
            default_lang_code: unclearable("defaultLangCode", input.default_lang_code)?,
            require_two_factor_for_admins: unclearable(
                "requireTwoFactorForAdmins",
                input.require_two_factor_for_admins,
            )?,
        };
        Ok(Settings::of(&*ctx.app().update_settings(&ctx.authority()?, &edit).await?))
    }
}
