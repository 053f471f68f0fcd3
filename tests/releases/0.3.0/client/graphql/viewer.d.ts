import type { Right } from '../right.js';
import { type Person } from './people.js';
import type { Credentials, Remote } from './remote.js';
import { type Answer, type Reach, Rights, type Row } from './rights.js';
export interface Viewer {
    readonly id: string;
    readonly nick: string;
    readonly name: string | null;
    readonly agent: string | null;
    readonly key: {
        id: string;
        name: string;
        narrow: boolean;
    } | null;
    readonly actor: {
        id: string;
        nick: string;
        name: string | null;
    } | null;
    readonly companies: {
        id: number;
        slug: string | null;
        plan: string | null;
        suspended: boolean;
    }[];
    can: (right: Right, row?: Row) => boolean;
    require: (right: Right, row?: Row) => void;
    reach: (right: Right) => Reach;
    people: (companyId: number | string, ids: readonly (string | number | bigint | null)[]) => Promise<(Person | null)[]>;
    request: <Data = unknown>(query: string, variables?: Record<string, unknown>) => Promise<Data>;
}
export interface Caller {
    rights: Rights;
    viewer: Viewer;
}
interface Origin {
    remote: Remote;
    credentials: Credentials;
    pages: Set<string> | undefined;
    afterRequest: () => void;
}
export declare function callerOf(answer: Answer, { remote, credentials, pages, afterRequest }: Origin): Caller;
export {};
