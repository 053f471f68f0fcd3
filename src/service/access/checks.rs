//! Whom a `can` question is about.

use crate::domain::access::permission::Permission;
use crate::domain::access::records::ADMIN_CHECKS;
use crate::domain::error::Result;
use crate::domain::sign_in::credential::{Account, Caller};
use crate::service::App;

impl App {
    /// The caller, unless another nick is given. A user outside the caller's scope is unknown.
    pub async fn asked_about(&self, caller: &Caller, nick: Option<&str>) -> Result<Option<Account>> {
        let Some(nick) = nick.filter(|nick| !caller.user().is_called(nick)) else {
            return Ok(Some(caller.account.clone()));
        };
        caller.require(ADMIN_CHECKS, Permission::Access)?;
        let account = self.store.by_nick(nick, caller.account.now).await?;
        Ok(account.filter(|account| caller.scope().contains(&account.user)))
    }

    /// For the command line, which has no scope.
    pub async fn any_account(&self, nick: &str) -> Result<Option<Account>> {
        self.store.refresh().await?;
        self.store.by_nick(nick, self.now()).await
    }
}
