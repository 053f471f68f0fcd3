//! The settings that are kept in the database.

use std::sync::Arc;

use crate::domain::Patch;
use crate::domain::access::catalog::Catalog;
use crate::domain::error::Result;
use crate::domain::names::{LangCode, filled};
use crate::service::App;
use crate::service::authority::Authority;

#[derive(Default)]
pub struct SettingsEdit {
    pub default_role: Patch<String>,
    pub default_homepage: Option<String>,
    pub default_lang_code: Option<String>,
    pub require_two_factor_for_admins: Option<bool>,
}

impl App {
    pub async fn update_settings(&self, authority: &Authority, edit: &SettingsEdit) -> Result<Arc<Catalog>> {
        let updated = self.edit_catalog(authority, |catalog, _| {
            let settings = &mut catalog.settings;
            if let Some(code) = &edit.default_role {
                let role =
                    code.as_deref().and_then(filled).map(|code| catalog.roles.referred("defaultRole", code));
                settings.default_role = role.transpose()?.map(|role| role.id);
            }
            // The present value stays acceptable even if its page is gone, so a form can send it back.
            if let Some(name) =
                edit.default_homepage.as_ref().filter(|name| **name != *settings.default_homepage)
            {
                settings.default_homepage = catalog.pages.referred("defaultHomepage", name)?.name.clone();
            }
            if let Some(code) = &edit.default_lang_code {
                settings.default_lang_code = LangCode::parse("defaultLangCode", code)?;
            }
            if let Some(required) = edit.require_two_factor_for_admins {
                settings.require_two_factor_for_admins = required;
            }
            Ok(())
        });
        Ok(updated.await?.1)
    }
}
