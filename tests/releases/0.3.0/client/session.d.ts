import { type Can, type CanRight } from './can.js';
import type { PorteroError } from './error.js';
import type { LoginStatus, PageRights, User } from './operations.js';
export type Status = 'LOADING' | 'SIGNED_OUT' | Exclude<LoginStatus, 'TWO_FACTOR_REQUIRED'>;
export interface Session {
    readonly status: Status;
    readonly user: User | null;
    readonly impersonatedBy?: string | null;
    readonly error: PorteroError | null;
    readonly can: CanRight & Can;
    readonly permissions: (companyId?: number | null) => PageRights[] | undefined;
}
export interface Reading {
    user: User | null;
    impersonatedBy?: string | null;
    inCompany: Partial<Record<number, PageRights[]>>;
}
export declare function sessionOf(reading: Reading | undefined, error: PorteroError | null, trusted: boolean): Session;
