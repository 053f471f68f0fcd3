import type { Can, CanRight, Scope } from './can.js';
import { type CodeSteps } from './codes.js';
import { type ImpersonationSteps } from './impersonation.js';
import { type Decision } from './operations.js';
import type { PorteroOptions } from './options.js';
import { type PasskeySteps } from './passkeys.js';
import { type PasswordSteps } from './passwords.js';
import { type ProviderSteps } from './providers.js';
import type { Right } from './right.js';
import { type PageUrlOptions, type UserPage } from './screens.js';
import type { Session } from './session.js';
import { type TokenRequest } from './tokens.js';
export interface Portero extends PasswordSteps, CodeSteps, PasskeySteps, ProviderSteps, ImpersonationSteps {
    readonly endpoint: string;
    readonly session: Session;
    subscribe: (listener: (session: Session) => void) => () => void;
    can: CanRight & Can;
    why: (right: Right, scope?: Scope) => Promise<Decision>;
    followCompany: (companyId: number) => () => void;
    refresh: () => Promise<Session>;
    onInvalidate: (listener: () => void) => () => void;
    logout: () => Promise<void>;
    pageUrl: (page: UserPage, options?: PageUrlOptions) => string;
    headers: () => Record<string, string>;
    accessToken: (request: TokenRequest) => Promise<string>;
    request: <Data = unknown>(query: string, variables?: Record<string, unknown>) => Promise<Data>;
    close: () => void;
}
export declare function createPortero(options?: PorteroOptions): Portero;
