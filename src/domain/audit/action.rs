//! Everything that the audit log can say has happened.

macro_rules! actions {
    ($($action:ident = $name:literal,)*) => {
        #[derive(Clone, Copy)]
        pub enum Action {
            $($action,)*
        }

        impl Action {
            pub const ALL: &[Self] = &[$(Self::$action,)*];

            /// As it is stored and shown. A released name never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$action => $name,)*
                }
            }
        }
    };
}

actions! {
    UserCreated = "user.created",
    UserUpdated = "user.updated",
    UserDeleted = "user.deleted",
    UserErased = "user.erased",
    UserSignedUp = "user.signed_up",
    UserMetadataUpdated = "user.metadata_updated",
    UserPreferencesUpdated = "user.preferences_updated",
    UserUnlocked = "user.unlocked",
    UserStartedClean = "user.started_clean",
    UserRoleAdded = "user.role_added",
    UserRoleUpdated = "user.role_updated",
    UserRoleRemoved = "user.role_removed",
    RoleCreated = "role.created",
    RoleUpdated = "role.updated",
    RoleDeleted = "role.deleted",
    RolePageAdded = "role.page_added",
    RolePageUpdated = "role.page_updated",
    RolePageRemoved = "role.page_removed",
    PageCreated = "page.created",
    PageUpdated = "page.updated",
    PageDeleted = "page.deleted",
    CompanyCreated = "company.created",
    CompanyUpdated = "company.updated",
    CompanyDeleted = "company.deleted",
    CompanyMetadataUpdated = "company.metadata_updated",
    CompanyMemberCreated = "company.member_created",
    CompanyMemberDeleted = "company.member_deleted",
    CompanyKeyCreated = "company_key.created",
    CompanyKeyRevoked = "company_key.revoked",
    PlanCreated = "plan.created",
    PlanUpdated = "plan.updated",
    PlanDeleted = "plan.deleted",
    WarehouseCreated = "warehouse.created",
    WarehouseUpdated = "warehouse.updated",
    WarehouseDeleted = "warehouse.deleted",
    AgentCreated = "agent.created",
    AgentUpdated = "agent.updated",
    AgentDeleted = "agent.deleted",
    SeriesCreated = "series.created",
    SeriesUpdated = "series.updated",
    SeriesDeleted = "series.deleted",
    InvitationCreated = "invitation.created",
    InvitationRevoked = "invitation.revoked",
    InvitationAccepted = "invitation.accepted",
    LoginSucceeded = "login.succeeded",
    LoginChallenged = "login.challenged",
    LoginFailed = "login.failed",
    SessionEnded = "session.ended",
    SessionRevoked = "session.revoked",
    ImpersonationStarted = "impersonation.started",
    ImpersonationEnded = "impersonation.ended",
    ApiKeyCreated = "api_key.created",
    ApiKeyRevoked = "api_key.revoked",
    PasswordChanged = "password.changed",
    PasswordSet = "password.set",
    PasswordReset = "password.reset",
    PasswordResetRequested = "password.reset_requested",
    PasswordLinkCreated = "password.link_created",
    PasswordFailed = "password.failed",
    EmailVerificationRequested = "email.verification_requested",
    EmailVerified = "email.verified",
    TwoFactorSetupBegun = "two_factor.setup_begun",
    TwoFactorEnabled = "two_factor.enabled",
    TwoFactorDisabled = "two_factor.disabled",
    TwoFactorReset = "two_factor.reset",
    TwoFactorFailed = "two_factor.failed",
    TwoFactorRecoveryCodeUsed = "two_factor.recovery_code_used",
    TwoFactorRecoveryCodesRenewed = "two_factor.recovery_codes_renewed",
    PasskeyAdded = "passkey.added",
    PasskeyRenamed = "passkey.renamed",
    PasskeyRemoved = "passkey.removed",
    IdentityLinked = "identity.linked",
    IdentityUnlinked = "identity.unlinked",
    IdentityRolesMapped = "identity.roles_mapped",
    IdentityFailed = "identity.failed",
    ProviderCreated = "provider.created",
    ProviderUpdated = "provider.updated",
    ProviderDeleted = "provider.deleted",
    WebhookCreated = "webhook.created",
    WebhookUpdated = "webhook.updated",
    WebhookDeleted = "webhook.deleted",
    WebhookSecretReplaced = "webhook.secret_replaced",
    KeyRotated = "key.rotated",
    SigningKeyCreated = "signing_key.created",
    SettingsUpdated = "settings.updated",
    UsersImported = "users.imported",
    UsersExported = "users.exported",
    PolicyExported = "policy.exported",
    DatabaseExported = "database.exported",
    FacturascriptsImported = "facturascripts.imported",
    EventRejected = "event.rejected",
}

#[cfg(test)]
mod tests {
    use super::Action;

    #[test]
    fn the_consoles_filter_offers_exactly_these_actions() {
        let source = include_str!("../../../web/console/src/audit/actions.ts");
        let list = source.split_once("const RECORDED").unwrap().1.split_once("];").unwrap().0;
        let offered: Vec<&str> = list.split('\'').skip(1).step_by(2).collect();
        assert_eq!(offered, Vec::from_iter(Action::ALL.iter().map(|action| action.name())));
    }
}
