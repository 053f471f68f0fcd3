import type { PageRights, Permission, User } from './operations.js';
import { type PageName, type Right } from './right.js';
export interface Owner {
    id?: string | number | null;
    nick?: string | null;
    agent?: string | null;
}
export interface Scope {
    companyId?: number | null;
    owner?: Owner | null;
}
export type Can = (page: PageName, permission?: Permission, scope?: Scope) => boolean;
export type CanRight = (right: Right, scope?: Scope) => boolean;
export type CanHere = ((right: Right, owner?: Owner | null) => boolean) & ((page: PageName, permission?: Permission, owner?: Owner | null) => boolean);
export declare function allows(rights: PageRights | undefined, permission: Permission): boolean;
export declare function isOwner(user: Pick<User, 'id' | 'nick'>, { id, nick }: Owner): boolean;
export declare function canWith(user: User | null | undefined, permissions: PageRights[] | null | undefined): CanHere;
export declare function isAboutRight(first: string, second: unknown, third: unknown): boolean;
