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
use super::boxed::Boxed;

// A field is looked for from the last of these to the first, so the checks come last.
#[derive(Default, MergedObject)]
pub struct Queries(
    Boxed<settings::SettingsQueries>,
    Boxed<audit::AuditQueries>,
    Boxed<companies::CompanyQueries>,
    Boxed<policy::PolicyQueries>,
    Boxed<roles::RoleQueries>,
    Boxed<spreadsheets::SpreadsheetQueries>,
    Boxed<users::UserQueries>,
    Boxed<sign_in::SignInQueries>,
    Boxed<checks::CheckQueries>,
);

#[derive(Default, MergedObject)]
pub struct Mutations(
    Boxed<settings::SettingsMutations>,
    Boxed<companies::CompanyMutations>,
    Boxed<policy::PolicyMutations>,
    Boxed<roles::RoleMutations>,
    Boxed<spreadsheets::SpreadsheetMutations>,
    Boxed<users::UserMutations>,
    Boxed<credentials::CredentialMutations>,
    Boxed<account::AccountMutations>,
    Boxed<sign_in::SignInMutations>,
);
