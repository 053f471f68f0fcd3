//! What each table needs as time passes, and when the secret key is replaced.

use crate::crypto::keyring::Keyring;
use crate::domain::access::catalog::Ids;
use crate::domain::error::Result;
use crate::domain::sign_in::credential::SessionLifetime;
use crate::domain::time::Time;
use crate::store::connection::sql::Sql;

pub struct Sweep<'a> {
    pub sql: &'a Sql,
    pub now: Time,
    pub sessions: SessionLifetime,
}

pub(in crate::store) struct Rotation<'a> {
    pub sql: &'a Sql,
    pub now: Time,
    pub ids: &'a mut Ids,
    pub old: &'a Keyring,
    pub new: &'a Keyring,
    /// How many were encrypted again so far.
    pub authenticators: usize,
}

/// Every table implements this, so a new one does not compile until someone has thought about both steps.
pub(in crate::store) trait Upkeep {
    /// Deletes the rows that have ended, and mends those that a fast clock stamped.
    async fn sweep(_: &Sweep<'_>) -> Result<()> {
        Ok(())
    }

    /// Moves whatever is encrypted or hashed with the secret key to the new key.
    async fn rotate(_: &mut Rotation<'_>) -> Result<()> {
        Ok(())
    }
}

macro_rules! needs_no_upkeep {
    ($($table:ident),*) => { $(impl Upkeep for portero_entity::$table::Entity {})* };
}

needs_no_upkeep!(
    agent, company, grant, identity, lock, page, passkey, plan, role, series, setting, user_data, warehouse
);
// The journal hands it over to a new key.
needs_no_upkeep!(head);
// Every write begins by moving them to the journal.
needs_no_upkeep!(waiting_event);
// These go with their company.
needs_no_upkeep!(company_data, company_person);

impl Sweep<'_> {
    pub async fn every_table(&self) -> Result<()> {
        macro_rules! sweep {
            ($($table:ident),*) => { $(portero_entity::$table::Entity::sweep(self).await?;)* };
        }
        portero_entity::with_every_table!(sweep);
        Ok(())
    }
}

impl Rotation<'_> {
    pub async fn every_table(&mut self) -> Result<()> {
        macro_rules! rotate {
            ($($table:ident),*) => { $(portero_entity::$table::Entity::rotate(self).await?;)* };
        }
        portero_entity::with_every_table!(rotate);
        Ok(())
    }
}
