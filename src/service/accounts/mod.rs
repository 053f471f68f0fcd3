//! Accounts: users, the companies and agents that they belong to, and the settings.

pub mod companies;
pub mod company_records;
pub(super) mod enrolment;
pub(super) mod headcount;
pub mod invitation_revoking;
pub mod invitations;
pub mod links;
pub mod members;
pub mod memberships;
pub mod own_companies;
pub mod profile;
pub mod settings;
pub mod sign_up;
pub mod user_data;
pub mod user_lists;
mod user_values;
pub mod users;
pub mod verification;
