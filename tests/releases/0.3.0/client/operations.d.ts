import type { Operation } from './transport.js';
export type Permission = 'ACCESS' | 'UPDATE' | 'DELETE' | 'EXPORT' | 'IMPORT' | 'ONLY_OWNER_DATA';
export type Extent = 'NONE' | 'OWN' | 'ALL';
export type LoginStatus = 'SIGNED_IN' | 'TWO_FACTOR_REQUIRED' | 'PASSWORD_CHANGE_REQUIRED' | 'TWO_FACTOR_SETUP_REQUIRED';
export type DecisionReason = 'ADMIN' | 'GRANTED' | 'UNKNOWN_USER' | 'USER_DISABLED' | 'UNKNOWN_PAGE' | 'NO_GRANT' | 'PERMISSION_NOT_GRANTED' | 'NOT_OWNER' | 'UNKNOWN_COMPANY' | 'UNKNOWN_ACTION' | 'OWNER_NEEDED' | 'NOT_IN_PLAN' | 'COMPANY_SUSPENDED';
export type SecondFactor = 'CODE' | 'PASSKEY';
export type SessionDelivery = 'COOKIE' | 'BEARER';
export interface PageRights {
    page: {
        name: string;
        title: string;
        menu: string | null;
        submenu: string | null;
        icon: string | null;
        showOnMenu: boolean;
        builtIn: boolean;
    };
    update: boolean;
    delete: boolean;
    export: boolean;
    import: boolean;
    onlyOwnerData: boolean;
    actions?: {
        action: string;
        extent: Extent;
    }[];
}
export interface Company {
    id: number;
    nodeId: string;
    name: string;
}
export interface User {
    id: string;
    nick: string;
    label?: string | null;
    name: string | null;
    email: string | null;
    emailVerified: boolean | null;
    admin: boolean;
    homepage: string | null;
    langCode: string | null;
    hasPassword: boolean | null;
    pendingAction: LoginStatus | null;
    agent: {
        code: string;
    } | null;
    company: {
        id: number;
    } | null;
    companies: Company[] | null;
    memberships: {
        company: {
            id: number;
        } | null;
    }[] | null;
    permissions: PageRights[] | null;
}
export interface Decision {
    allowed: boolean;
    reason: DecisionReason;
    message: string;
}
export interface LoginResult {
    status: LoginStatus;
    methods: SecondFactor[];
    challenge: string | null;
    token: string | null;
    homepage: string | null;
    user: {
        id: string;
    } | null;
}
export interface SignInOptions {
    signUp: boolean;
    passwordReset: boolean;
    emailVerification: boolean;
    invitations: boolean;
    accountDeletion: boolean;
    passkeys: boolean;
    passkeyDomain: string | null;
    loginCodes?: boolean;
    appName?: string | null;
    color?: string | null;
    logoPath?: string | null;
    providers: {
        code: string;
        name: string;
    }[];
}
export declare const Me: Operation<{
    me: User | null;
    impersonatedBy: string | null;
}, Record<string, never>>;
export declare const RightsIn: Operation<{
    me: {
        id: string;
        permissions: PageRights[] | null;
    } | null;
}, {
    companyId: number;
}>;
export declare const Why: Operation<{
    explain: Decision;
}, {
    page: string;
    action: string;
    companyId?: number | null;
    owner?: {
        id?: string | null;
        nick?: string | null;
        agent?: string | null;
    } | null;
}>;
export declare const MyPermissions: Operation<{
    myPermissions: {
        update: boolean;
    }[];
}, {
    companyId?: number | null;
}>;
export declare const MyCompanies: Operation<{
    myCompanies: {
        id: number;
    }[];
}, Record<string, never>>;
export declare const Options: Operation<{
    signInOptions: SignInOptions;
}, Record<string, never>>;
export declare const Login: Operation<{
    result: LoginResult;
}, {
    nick: string;
    password: string;
    delivery: SessionDelivery;
}>;
export declare const CompleteLogin: Operation<{
    result: LoginResult;
}, {
    challenge: string;
    code: string;
}>;
export declare const RequestLoginCode: Operation<{
    requestLoginCode: string;
}, {
    email: string;
    langCode?: string | null;
}>;
export declare const LoginWithCode: Operation<{
    result: LoginResult;
}, {
    challenge: string;
    code: string;
    name?: string | null;
    delivery: SessionDelivery;
}>;
export declare const Logout: Operation<{
    logout: boolean;
}, Record<string, never>>;
export declare const RequestEmailChange: Operation<{
    requestEmailChange: boolean;
}, {
    email: string;
    currentPassword?: string | null;
}>;
export declare const VerifyEmail: Operation<{
    verifyEmail: boolean;
}, {
    token: string;
}>;
export declare const RequestSignUp: Operation<{
    requestSignUp: boolean;
}, {
    email: string;
    langCode?: string | null;
}>;
export declare const CompleteSignUp: Operation<{
    result: LoginResult;
}, {
    token: string;
    password: string;
    nick?: string | null;
    name?: string | null;
    delivery: SessionDelivery;
}>;
export declare const RequestPasswordReset: Operation<{
    requestPasswordReset: boolean;
}, {
    nickOrEmail: string;
}>;
export declare const ResetPassword: Operation<{
    resetPassword: boolean;
}, {
    token: string;
    newPassword: string;
}>;
export declare const ChangePassword: Operation<{
    changePassword: boolean;
}, {
    currentPassword?: string | null;
    newPassword: string;
}>;
export declare const EnableTwoFactor: Operation<{
    enableTwoFactor: {
        secret: string;
        url: string;
        qr: string;
    };
}, {
    password?: string | null;
}>;
export declare const ConfirmTwoFactor: Operation<{
    confirmTwoFactor: string[];
}, {
    code: string;
}>;
export declare const BeginPasskeyLogin: Operation<{
    begun: {
        challenge: string;
        options: unknown;
    };
}, Record<string, never>>;
export declare const FinishPasskeyLogin: Operation<{
    result: LoginResult;
}, {
    challenge: string;
    response: unknown;
    delivery: SessionDelivery;
}>;
export declare const BeginPasskeyRegistration: Operation<{
    begun: {
        challenge: string;
        options: unknown;
    };
}, Record<string, never>>;
export declare const FinishPasskeyRegistration: Operation<{
    passkey: {
        id: string;
        name: string;
    };
}, {
    challenge: string;
    response: unknown;
    name: string;
}>;
export declare const BeginProviderLogin: Operation<{
    begun: {
        url: string;
        verifier: string;
    };
}, {
    provider: string;
    returnTo: string;
}>;
export declare const FinishProviderLogin: Operation<{
    result: LoginResult;
}, {
    code: string;
    verifier: string;
    delivery: SessionDelivery;
    invitation?: string | null;
}>;
export declare const FinishProviderLink: Operation<{
    identity: {
        id: string;
        label: string | null;
    };
}, {
    code: string;
    verifier: string;
}>;
export declare const CreateAccessToken: Operation<{
    createAccessToken: {
        token: string;
    };
}, {
    audience: string;
    pages?: string[] | null;
    companyId?: number | null;
}>;
export declare const Impersonate: Operation<{
    result: LoginResult;
}, {
    userId: string;
    reason: string;
    delivery: SessionDelivery;
}>;
export declare const EndImpersonation: Operation<{
    endImpersonation: boolean;
}, Record<string, never>>;
