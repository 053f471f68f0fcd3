//! A company, or one of its own roles or keys, found by its id under the rule of the company's field for it.
//!
//! Each gives None also to a caller whom that rule refuses, so that nobody learns which ids exist.

use std::sync::Arc;

use super::own_companies::{FIND_COMPANY, READ_COMPANY, READ_OWN_ROLES};
use crate::domain::Id;
use crate::domain::access::records::Company;
use crate::domain::access::rule::{Relation, Rule};
use crate::domain::error::Result;
use crate::domain::sign_in::credential::Credential;
use crate::service::App;
use crate::service::access::roles::SavedRole;
use crate::service::authority::Authority;
use crate::service::operation::Operation;
use crate::service::sign_in::narrow_keys::READ_COMPANY_KEYS;
use crate::store::tables::company_keys;

pub async fn company_by_id(app: &Arc<App>, authority: &Authority, id: Id) -> Result<Option<Arc<Company>>> {
    let operation = app.open(authority, &FIND_COMPANY).await?;
    Ok(operation.catalog().companies.get(id).filter(|_| passes(&operation, &READ_COMPANY, Some(id))).cloned())
}

pub async fn own_role_by_id(app: &Arc<App>, authority: &Authority, id: Id) -> Result<Option<SavedRole>> {
    let operation = app.open(authority, &FIND_COMPANY).await?;
    let catalog = operation.catalog();
    let role = catalog.role(id).filter(|role| passes(&operation, &READ_OWN_ROLES, role.company));
    Ok(role.map(|role| (role.clone(), catalog.clone())))
}

/// A live one.
pub async fn own_key_by_id(app: &Arc<App>, authority: &Authority, id: Id) -> Result<Option<Credential>> {
    let operation = app.open(authority, &FIND_COMPANY).await?;
    let key = company_keys::by_id(&app.store.key_reader(), id).await?;
    let live = key.filter(|key| key.is_live(app.options.sessions, app.now()));
    Ok(live.filter(|key| passes(&operation, &READ_COMPANY_KEYS, key.company())))
}

fn passes(operation: &Operation<'_>, rule: &Rule, company: Option<Id>) -> bool {
    let (Ok(caller), Some(company)) = (operation.caller(), company) else { return false };
    rule.check(Some(caller), Relation::In(company)).is_ok()
}
