//! What an empty database gets: the starter pages and the first admin.

use std::fmt;

use super::App;
use crate::crypto::hasher::Verdict;
use crate::domain::access::catalog::Catalog;
use crate::domain::access::records::WIZARD;
use crate::domain::accounts::user::{ADMIN_LEVEL, User};
use crate::domain::error::Result;
use crate::domain::names::{Email, Nick};
use crate::domain::sign_in::password::{self, Password};
use crate::store::tables::secrets::{self, Secrets};
use crate::store::tables::users;

pub struct FirstAdmin {
    pub nick: Nick,
    pub password: Password,
    pub email: Option<Email>,
}

impl FirstAdmin {
    pub fn sign_in(&self) -> FirstSignIn {
        FirstSignIn { nick: self.nick.clone(), default_password: self.password.expose() == password::DEFAULT }
    }
}

/// How the first admin gets in, in words that never hold a configured password.
pub struct FirstSignIn {
    pub nick: Nick,
    pub default_password: bool,
}

impl fmt::Display for FirstSignIn {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let password = if self.default_password { password::DEFAULT } else { "from PORTERO_INITIAL_PASS" };
        write!(formatter, "as {}, with the password {password}", self.nick)
    }
}

pub fn is_new(app: &App) -> bool {
    app.store.position() == 0
}

/// Whether this call was the first start. Two servers may try at once, and one of them wins.
pub async fn first_start(app: &App, admin: FirstAdmin) -> Result<bool> {
    if !is_new(app) {
        return Ok(false);
    }
    let must_change_password = admin.password.is_weak();
    let secrets = Secrets {
        must_change_password,
        ..Secrets::with_password(Some(app.hasher.hash(admin.password).await?))
    };
    app.hasher.rest();

    let mut tx = app.as_operator().begin().await?;
    if !tx.is_first() {
        return Ok(false);
    }
    let catalog = Catalog::starter(&mut tx.ids);
    let homepage = catalog.pages.find(WIZARD).map(|page| page.id);
    tx.save_catalog(catalog).await?;
    let user = User {
        email_confirmed: admin.email.is_some(),
        email: admin.email,
        admin: true,
        level: ADMIN_LEVEL,
        homepage,
        ..User::new(tx.ids.take(), admin.nick, &tx.catalog, tx.now)
    };
    tx.store_new_users(&[(&user, &secrets)]).await?;
    users::mark_untouched(&tx.sql, user.id).await?;
    tx.commit().await?;
    Ok(true)
}

/// Whether the first admin has a weak password, and has never signed in.
pub async fn awaits_first_sign_in(app: &App) -> Result<bool> {
    Ok(users::untouched(&app.store.reader()).await?.is_some_and(|admin| admin.must_change_password))
}

/// The first admin, or one imported as `admin`, if anyone could sign in as them by guessing once.
pub async fn admin_with_default_password(app: &App) -> Result<Option<Nick>> {
    let sql = app.store.reader();
    let mut suspects = Vec::from_iter(
        users::oldest_admin(&sql).await?.into_iter().chain(users::by_nick(&sql, "admin").await?),
    );
    suspects.dedup();
    let mut found = None;
    for user in suspects.into_iter().filter(User::is_working_admin) {
        let hash = secrets::password_of(&sql, &user.nick).await?.map(|(_, hash)| hash);
        if !matches!(app.hasher.verify(hash, password::DEFAULT).await?, Verdict::Wrong) {
            found = Some(user.nick);
        }
    }
    app.hasher.rest();
    Ok(found)
}
