import type { Core } from './core.js';
import * as operations from './operations.js';
import type { LoginResult, SignInOptions } from './operations.js';
import type { Operation } from './transport.js';
export type Input<Of> = Of extends Operation<unknown, infer Variables> ? Omit<Variables, 'delivery'> : never;
export interface PasswordSteps {
    signInOptions: () => Promise<SignInOptions>;
    login: (input: Input<typeof operations.Login>) => Promise<LoginResult>;
    completeLogin: (input: Input<typeof operations.CompleteLogin>) => Promise<LoginResult>;
    requestSignUp: (input: Input<typeof operations.RequestSignUp>) => Promise<void>;
    completeSignUp: (input: Input<typeof operations.CompleteSignUp>) => Promise<LoginResult>;
    requestPasswordReset: (input: Input<typeof operations.RequestPasswordReset>) => Promise<void>;
    resetPassword: (input: Input<typeof operations.ResetPassword>) => Promise<void>;
    changePassword: (input: Input<typeof operations.ChangePassword>) => Promise<void>;
    requestEmailChange: (input: Input<typeof operations.RequestEmailChange>) => Promise<void>;
    verifyEmail: (input: Input<typeof operations.VerifyEmail>) => Promise<void>;
    enableTwoFactor: (input: Input<typeof operations.EnableTwoFactor>) => Promise<{
        secret: string;
        url: string;
        qr: string;
    }>;
    confirmTwoFactor: (input: Input<typeof operations.ConfirmTwoFactor>) => Promise<string[]>;
}
export declare function passwordSteps(core: Core): PasswordSteps;
