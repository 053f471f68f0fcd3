export { allows, type Can, type CanRight, canWith, type Owner, type Scope } from './can.js';
export { isSessionCode, PorteroError } from './error.js';
export type { Company, Decision, DecisionReason, Extent, LoginResult, LoginStatus, PageRights, Permission, SecondFactor, SignInOptions, User, } from './operations.js';
export type { PageName, Right } from './right.js';
export type { PorteroOptions, TokenStorage } from './options.js';
export { passkeysSupported } from './passkeys.js';
export { createPortero, type Portero } from './portero.js';
export type { ProviderOutcome } from './providers.js';
export type { PageUrlOptions, UserPage } from './screens.js';
export type { Session, Status } from './session.js';
export type { TokenRequest } from './tokens.js';
export interface Pages {
}
