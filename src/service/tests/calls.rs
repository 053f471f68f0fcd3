//! One call of every operation that has a rule to enforce. Its arguments are about the user `admin`, or nothing.

use std::path::Path;
use std::sync::Arc;

use futures_util::future::LocalBoxFuture;
use serde_json::Value;

use crate::crypto::key::SecretKey;
use crate::domain::access::permission::Permission;
use crate::domain::access::rule::Rule;
use crate::domain::error::{Error, Result};
use crate::domain::expected::Expected::Anything;
use crate::domain::paging::Window;
use crate::domain::sign_in::provider::ProviderKind;
use crate::domain::transfer::policy::Policy;
use crate::domain::transfer::policy::{PageEdit, RoleEdit};
use crate::service::access::{checks, roles, tokens};
use crate::service::accounts::{
    companies, company_records, invitation_revoking, invitations, members, memberships, own_companies,
    profile, settings, user_lists, users, verification,
};
use crate::service::audit::{company_log, erasure, log, my_data, review, webhooks};
use crate::service::authority::Authority;
use crate::service::sign_in::provider_edit::ProviderEdit;
use crate::service::sign_in::{
    api_keys, identities, impersonation, listing, narrow_keys, passkey_ceremonies, passkeys, passwords,
    provider_flow, providers, reset_links, sessions, two_factor,
};
use crate::service::transfer::{facturascripts, policy, user_export, user_import};
use crate::service::{App, key_rotation, live, upkeep};
use crate::store::dialect::Location;

pub struct Call {
    pub name: &'static str,
    pub rule: &'static Rule,
    pub run: for<'a> fn(&'a Arc<App>, &'a Authority) -> LocalBoxFuture<'a, Result<()>>,
}

macro_rules! calls {
    ($($rule:path => $module:ident::$operation:ident($($argument:expr),*);)*) => {
        vec![$(Call {
            name: stringify!($operation),
            rule: &$rule,
            run: |app, by| Box::pin(async move { $module::$operation(app, by, $($argument),*).await.map(drop) }),
        }),*]
    };
}

pub fn all() -> Vec<Call> {
    calls! {
        checks::ASKED_ABOUT => checks::asked_about(checks::Who::Caller);
        checks::OWN_ACCOUNT => checks::own_account();
        checks::ANY_ACCOUNT => checks::any_account("admin");
        roles::READ_ROLES => roles::read_roles();
        roles::READ_ROLES => roles::mapping_providers();
        roles::CREATE_ROLE => roles::create_role(None, None, &role());
        roles::UPDATE_ROLE => roles::update_role("X", &role(), &Anything);
        roles::DELETE_ROLE => roles::delete_role("X");
        roles::ADD_PAGE => roles::add_page("X", "X", &Default::default());
        roles::REMOVE_PAGE => roles::remove_page("X", "X");
        roles::SAVE_PAGE => roles::save_page(&PageEdit::default(), &Anything);
        roles::DELETE_PAGE => roles::delete_page("X");
        tokens::CREATE_ACCESS_TOKEN => tokens::create_access_token("x", &[], None);
        live::ACCOUNT_FEED => feeds::account_feed();

        companies::READ_COMPANIES => companies::read_companies();
        companies::SAVE_COMPANY => companies::save_company(None, None, None, &Anything);
        companies::SAVE_WAREHOUSE => companies::save_warehouse("X", None, None, &Anything);
        companies::SAVE_AGENT => companies::save_agent("X", "", &Anything);
        companies::SAVE_SERIES => companies::save_series("", "X", &Anything);
        companies::DELETE_COMPANY => companies::delete_company(1);
        companies::DELETE_RECORD => companies::delete_record(|catalog| &mut catalog.agents, "X");
        invitations::CREATE_INVITATION => invitations::create_invitation(invitation());
        invitations::ACCEPT_INVITATION => invitations::accept_invitation("x");
        invitations::FIND_INVITATIONS => invitations::find_invitations(None);
        invitations::FIND_INVITATIONS => invitations::invitation_by_id(1);
        invitation_revoking::REVOKE_INVITATION => invitation_revoking::revoke_invitation("1");
        memberships::ASSIGNABLE_ROLES => memberships::assignable_roles(None);
        memberships::ADD_ROLE => memberships::add_role("admin", "X", None, None, &Anything);
        memberships::REMOVE_ROLE => memberships::remove_role("admin", "X", None);
        profile::UPDATE_PROFILE => profile::update_profile(Default::default(), None, None, &Anything);
        profile::DELETE_ACCOUNT => profile::delete_account();
        members::FIND_MEMBERS => members::find_members(1, None, None);
        members::PEOPLE => members::people(1, Vec::new());
        members::CHANGE_MEMBER => members::set_member_roles(1, 1, &[], &Anything);
        members::CHANGE_MEMBER => members::remove_member(1, 1);
        members::LEAVE_COMPANY => members::leave_company(1);
        own_companies::FIND_COMPANY => own_companies::find_company(Some(1), None);
        own_companies::FIND_COMPANY => company_records::company_by_id(1);
        own_companies::FIND_COMPANY => company_records::own_role_by_id(1);
        own_companies::FIND_COMPANY => company_records::own_key_by_id(1);
        own_companies::READ_OWN_ROLES => own_companies::own_roles(1);
        companies::READ_COMPANIES => own_companies::metadata_of(Vec::new());
        own_companies::COMPANY_OBSTACLE => own_companies::company_obstacle();
        own_companies::CREATE_COMPANY => own_companies::create_company("X", None);
        own_companies::UPDATE_COMPANY => own_companies::update_company(1, &Default::default(), &Anything);
        settings::READ_SETTINGS => settings::read_settings();
        settings::UPDATE_SETTINGS => settings::update_settings(&Default::default(), &Anything);
        user_lists::WHO_CAN => user_lists::who_can("X", Permission::Access.into(), None);
        user_lists::FIND_USERS => user_lists::find_users(&Default::default());
        user_lists::USER_BY_NICK => user_lists::user_by_nick("admin");
        user_lists::USER_BY_ID => user_lists::user_by_id(1);
        user_lists::MEMBERS_OF_ROLES => user_lists::members(&[1], &Window::forwards("users", None, None)?);
        user_lists::MEMBERS_OF_ROLES => user_lists::member_counts(vec![1]);
        user_lists::MEMBERS_OF_ROLES => user_lists::company_counts(vec![1]);
        users::CREATE_USER => users::create_user("", None, false, Default::default(), None);
        users::UPDATE_USER => users::update_user("admin", &Default::default(), None, &Anything);
        users::DELETE_USER => users::delete_user("admin");
        users::UNLOCK_USER => users::unlock_user("admin");
        verification::REQUEST_EMAIL_VERIFICATION => verification::request_email_verification();
        verification::REQUEST_EMAIL_CHANGE => verification::request_email_change("x", None);

        api_keys::CREATE_API_KEY => api_keys::create_api_key("admin", "X", None);
        api_keys::REVOKE_API_KEY => api_keys::revoke_api_key("1");
        identities::FINISH_PROVIDER_LINK => identities::finish_provider_link("x", "x");
        identities::LINK_IDENTITY => identities::link_identity("admin", "x", "x");
        identities::UNLINK_IDENTITY => identities::unlink_identity("1");
        user_lists::USER_BY_ID => listing::credential_by_id(1);
        user_lists::USER_BY_ID => listing::passkey_by_id(1);
        user_lists::USER_BY_ID => listing::identity_by_id(1);
        passkey_ceremonies::BEGIN_PASSKEY_REGISTRATION => passkey_ceremonies::begin_passkey_registration();
        passkey_ceremonies::FINISH_PASSKEY_REGISTRATION =>
            passkey_ceremonies::finish_passkey_registration("x", &Value::Null, "X");
        passkeys::RENAME_PASSKEY => passkeys::rename_passkey("1", "X", &Anything);
        passkeys::REMOVE_PASSKEY => passkeys::remove_passkey("1");
        passwords::CHANGE_PASSWORD => passwords::change_password(None, "");
        passwords::SET_PASSWORD => passwords::set_password("admin", "", false);
        providers::ALL_PROVIDERS => providers::all_providers();
        providers::ALL_PROVIDERS => providers::provider_by_id(1);
        providers::SAVE_PROVIDER => providers::save_provider(&provider(), &Anything);
        providers::SAVE_PROVIDER => providers::update_provider("x", |_| Ok(()), &Anything);
        provider_flow::TEST_PROVIDER => provider_flow::test_provider("x");
        providers::DELETE_PROVIDER => providers::delete_provider("x");
        reset_links::CREATE_RESET_LINK => reset_links::create_reset_link("admin", false);
        reset_links::CREATE_CLEAN_START_LINK => reset_links::create_clean_start_link("admin", false);
        narrow_keys::CREATE_KEY => narrow_keys::create_key(&Default::default(), None);
        narrow_keys::MANAGE_COMPANY_KEYS => narrow_keys::create_company_key(&Default::default(), 1);
        narrow_keys::READ_COMPANY_KEYS => narrow_keys::keys_of_companies(Vec::new());
        narrow_keys::REVOKE_KEY => narrow_keys::revoke_key("1");
        impersonation::IMPERSONATE => impersonation::impersonate(1, "X");
        sessions::REVOKE_SESSION => sessions::revoke_session("1");
        sessions::REVOKE_SESSIONS => sessions::revoke_sessions("admin");
        two_factor::ENABLE_TWO_FACTOR => two_factor::enable_two_factor(None, None);
        two_factor::CONFIRM_TWO_FACTOR => two_factor::confirm_two_factor("1");
        two_factor::VERIFY_TWO_FACTOR_CODE => two_factor::verify_two_factor_code("1");
        two_factor::REGENERATE_RECOVERY_CODES => two_factor::regenerate_recovery_codes(None);
        two_factor::DISABLE_TWO_FACTOR => two_factor::disable_two_factor(None, "1");
        two_factor::RESET_TWO_FACTOR => two_factor::reset_two_factor("admin");

        log::FIND_EVENTS => log::find_events(&Default::default());
        log::FIND_EVENTS => log::event_by_id(1);
        log::FIND_EVENTS => feeds::event_feed();
        company_log::READ_COMPANY_LOG =>
            company_log::company_events(1, Default::default(), &Window::forwards("events", None, None)?);
        erasure::ERASE_USER => erasure::erase_user(1);
        my_data::MY_DATA => my_data::my_data(None);
        log::VERIFY_AUDIT => log::verify_audit();
        review::SECURITY_REVIEW => review::security_review(Default::default());
        webhooks::ALL_WEBHOOKS => webhooks::all_webhooks();
        webhooks::MANAGE_WEBHOOKS => webhooks::save_webhook(&Default::default(), &Anything);
        webhooks::MANAGE_WEBHOOKS => webhooks::replace_webhook_secret(1, true);
        webhooks::MANAGE_WEBHOOKS => webhooks::test_webhook(1);
        webhooks::MANAGE_WEBHOOKS => webhooks::delete_webhook(1);

        policy::PREVIEW_POLICY => policy::preview_policy(|| Err::<Policy, _>(Error::malformed("unread")), Default::default());
        policy::APPLY_POLICY => policy::apply_policy(|| Err::<Policy, _>(Error::malformed("unread")), Default::default());
        policy::EXPORT_POLICY => policy::export_policy();
        user_export::EXPORT_USERS => user_export::export_users(&Default::default());
        user_import::IMPORT_USERS => user_import::import_users(Vec::new(), import());
        facturascripts::IMPORT_FACTURASCRIPTS =>
            facturascripts::import_facturascripts(&Location::parse("mysql://127.0.0.1:1/x")?, chrono_tz::UTC, true);
        upkeep::BACKUP => upkeep::backup(Path::new("."));
        key_rotation::ROTATE_KEY => key_rotation::rotate_key(SecretKey::generate()?, || Ok(()));
    }
}

mod feeds {
    use super::{App, Arc, Authority, Result, live};

    pub async fn account_feed(app: &Arc<App>, by: &Authority) -> Result<()> {
        live::AccountFeed::new(app.clone(), by, |_| ()).next().await
    }

    pub async fn event_feed(app: &Arc<App>, by: &Authority) -> Result<live::EventFeed> {
        live::EventFeed::start(app.clone(), by, None).await
    }
}

fn role() -> RoleEdit {
    RoleEdit::default()
}

fn invitation() -> invitations::NewInvitation<'static> {
    invitations::NewInvitation {
        email: "",
        roles: &[],
        company: None,
        lang_code: None,
        only_this_address: None,
    }
}

fn import() -> user_import::ImportOptions<'static> {
    let progress = &|_, _, _| {};
    user_import::ImportOptions {
        dry_run: true,
        must_change_password: false,
        columns: &[],
        max_rows: 1,
        max_passwords: 1,
        lists_new_users: false,
        previewed: None,
        progress,
    }
}

fn provider() -> ProviderEdit {
    ProviderEdit {
        code: "x".to_owned(),
        name: "X".to_owned(),
        kind: ProviderKind::Oidc,
        issuer: Some("https://id.example.com".to_owned()),
        client_id: "x".to_owned(),
        client_secret: None,
        team_id: None,
        key_id: None,
        create_users: true,
        allowed_domains: Vec::new(),
        groups_claim: None,
        role_mappings: Vec::new(),
        trust_second_factor: false,
    }
}
