//! The history of Portero's database schema. This crate is internal to `portero` and promises no
//! stable interface.
//!
//! A released migration is never edited: add a new one to the end of the list.

mod m0001_initial;
mod m0002_retired_keys;
mod m0003_user_references;
mod m0004_accounts;
mod m0005_companies;
mod m0006_invitations;
mod m0007_passkeys;
mod m0008_providers;
mod m0009_signing_keys;
mod m0010_jobs;
mod m0011_second_factors;
mod m0012_exposure;
mod m0013_spare_invitations;
mod m0014_invitation_mail;
mod m0015_event_indexes;
mod m0016_actions;
mod m0017_own_companies;
mod m0018_narrow_credentials;
mod m0019_codes_and_brand;
mod m0020_events;
mod m0021_apple_and_addresses;
mod m0022_visitors;
mod table;

use sea_orm_migration::prelude::*;
pub use sea_orm_migration::{MigratorTrait, SchemaManager};

/// Applies the migrations that a database lacks.
pub struct Migrator;

impl MigratorTrait for Migrator {
    fn migrations() -> Vec<Box<dyn MigrationTrait>> {
        vec![
            Box::new(m0001_initial::Migration),
            Box::new(m0002_retired_keys::Migration),
            Box::new(m0003_user_references::Migration),
            Box::new(m0004_accounts::Migration),
            Box::new(m0005_companies::Migration),
            Box::new(m0006_invitations::Migration),
            Box::new(m0007_passkeys::Migration),
            Box::new(m0008_providers::Migration),
            Box::new(m0009_signing_keys::Migration),
            Box::new(m0010_jobs::Migration),
            Box::new(m0011_second_factors::Migration),
            Box::new(m0012_exposure::Migration),
            Box::new(m0013_spare_invitations::Migration),
            Box::new(m0014_invitation_mail::Migration),
            Box::new(m0015_event_indexes::Migration),
            Box::new(m0016_actions::Migration),
            Box::new(m0017_own_companies::Migration),
            Box::new(m0018_narrow_credentials::Migration),
            Box::new(m0019_codes_and_brand::Migration),
            Box::new(m0020_events::Migration),
            Box::new(m0021_apple_and_addresses::Migration),
            Box::new(m0022_visitors::Migration),
        ]
    }

    fn migration_table_name() -> DynIden {
        "portero_migrations".into_iden()
    }
}
