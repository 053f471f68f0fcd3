import type { Extent } from '../operations.js';
export interface Answer {
    user: {
        id: string;
        nick: string;
        name: string | null;
        agent: string | null;
    };
    key?: {
        id: string;
        name: string;
        narrow?: boolean;
    } | null;
    actor?: {
        id: string;
        nick: string;
        name: string | null;
    } | null;
    rights: string[];
    companies: Record<string, Company>;
}
export interface Company {
    slug: string | null;
    plan: string | null;
    suspended?: boolean;
    rights: string[];
    withheld?: string[];
}
type Id = string | number | bigint;
export interface Row {
    companyId?: Id | null | undefined;
    ownerId?: Id | null | undefined;
    agent?: string | null | undefined;
}
export type Reason = 'NO_GRANT' | 'PERMISSION_NOT_GRANTED' | 'NOT_OWNER' | 'OWNER_NEEDED' | 'NOT_IN_PLAN' | 'COMPANY_SUSPENDED';
export interface Wanted {
    text: string;
    page: string;
    key: string;
    own: boolean;
}
export declare function wanted(text: unknown): Wanted | undefined;
export declare class Reach {
    readonly everywhere: Extent;
    readonly companies: {
        companyId: number;
        extent: Extent;
    }[];
    readonly ownerId: string;
    readonly agent: string | null;
    constructor(everywhere: Extent, companies: {
        companyId: number;
        extent: Extent;
    }[], ownerId: string, agent: string | null);
    inCompany(companyId: Id): Extent;
}
export declare class Rights {
    private readonly answer;
    private readonly found;
    constructor(answer: Answer);
    allows(right: Wanted, row: Row): boolean;
    whyNot(right: Wanted, row: Row): Reason | null;
    reach({ key }: Wanted): Reach;
    private isEnough;
    private owns;
    private company;
    private extent;
}
export {};
