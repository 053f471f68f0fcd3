//! The API's types and resolvers, by subject. A resolver is its rule, its description and one call.

mod account;
mod audit;
mod checks;
mod companies;
mod connection;
mod credentials;
mod live;
mod policy;
mod role;
mod roles;
mod settings;
mod sign_in;
mod spreadsheets;
mod user;
mod user_inputs;
mod users;

use async_graphql::MergedObject;

pub use self::live::Subscription;

// A field is looked for from the last of these to the first, so the checks come last.
#[derive(Default, MergedObject)]
pub struct Queries(
    settings::SettingsQueries,
    audit::AuditQueries,
    companies::CompanyQueries,
    policy::PolicyQueries,
    roles::RoleQueries,
    spreadsheets::SpreadsheetQueries,
    users::UserQueries,
    sign_in::SignInQueries,
    checks::CheckQueries,
);

#[derive(Default, MergedObject)]
pub struct Mutations(
    settings::SettingsMutations,
    companies::CompanyMutations,
    policy::PolicyMutations,
    roles::RoleMutations,
    spreadsheets::SpreadsheetMutations,
    users::UserMutations,
    credentials::CredentialMutations,
    account::AccountMutations,
    sign_in::SignInMutations,
);
