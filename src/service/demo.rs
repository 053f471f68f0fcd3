//! A few pages, roles and users to explore.

use super::App;
use super::accounts::settings::SettingsEdit;
use super::authority::Authority;
use crate::domain::accounts::user_data::{DataKind, UserData};
use crate::domain::accounts::user_edit::UserEdit;
use crate::domain::error::Result;
use crate::domain::transfer::policy_file;

/// Of every demo user, the admin included.
pub const PASSWORD: &str = "portero-demo-1";

pub struct DemoUser {
    pub nick: &'static str,
    pub about: &'static str,
    name: &'static str,
    roles: &'static [&'static str],
    agent: Option<&'static str>,
}

pub const USERS: [DemoUser; 4] = [
    DemoUser {
        nick: "seller",
        name: "Sara Núñez",
        about: "sees only their own customers and invoices",
        roles: &["SALES"],
        agent: Some("NORTH"),
    },
    DemoUser {
        nick: "stocker",
        name: "Tom Stock",
        about: "manages products",
        roles: &["STOCK"],
        agent: None,
    },
    DemoUser {
        nick: "manager",
        name: "Marta Ibáñez",
        about: "manages users, within their own rights",
        roles: &["MANAGER", "STOCK"],
        agent: None,
    },
    DemoUser {
        nick: "auditor",
        name: "Åsa Lind",
        about: "reads roles and the audit log",
        roles: &["AUDITOR"],
        agent: None,
    },
];

impl App {
    pub async fn fill_demo(&self) -> Result<()> {
        let operator = &Authority::operator();
        self.apply_policy(operator, &policy_file::read(include_str!("demo.toml"))?).await?;
        self.update_settings(
            operator,
            &SettingsEdit {
                default_role: Some(Some("STAFF".to_owned())),
                allow_sign_up: Some(true),
                allow_account_deletion: Some(true),
                ..SettingsEdit::default()
            },
        )
        .await?;
        self.save_agent(operator, "NORTH", "Northern region").await?;
        for DemoUser { nick, name, roles, agent, .. } in USERS {
            let edit = UserEdit {
                name: Some(Some(name.to_owned())),
                email: Some(Some(format!("{nick}@example.com"))),
                agent: Some(agent.map(str::to_owned)),
                roles: Some(roles.iter().map(|role| (*role).to_owned()).collect()),
                ..UserEdit::default()
            };
            let metadata = UserData::new(DataKind::Metadata, &serde_json::json!({ "plan": "trial" }))?;
            self.create_user(operator, nick, Some(PASSWORD), false, edit, Some(metadata)).await?;
        }
        Ok(())
    }
}
