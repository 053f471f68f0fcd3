import { type Owner } from '../can.js';
import type { Permission } from '../operations.js';
import { type PageName, type Right } from '../right.js';
import { type Incoming } from './incoming.js';
export interface GuardOptions {
    url: string | URL;
    allowedOrigins?: string[];
    timeoutMs?: number;
    onError?: (cause: unknown) => void;
}
interface About {
    companyId?: number | null;
    owner?: Omit<Owner, 'agent'> | null;
}
export interface Requirement extends About {
    page: PageName;
    permission?: Permission;
}
export interface RightRequirement extends About {
    right: Right;
    page?: never;
    permission?: never;
}
export type Rule = Requirement | RightRequirement | 'signedIn' | null;
export interface Viewer {
    id: string;
    nick: string;
    roles: string[];
    onlyOwnerData: boolean;
}
export type Check = (request: Incoming, rule: Rule) => Promise<Viewer>;
export declare function createCheck({ url, allowedOrigins, timeoutMs, onError, }: GuardOptions): Check;
export {};
