import { type ReactNode } from 'react';
import { type CanHere, type Scope } from './can.js';
import type { Decision, PageRights, Permission } from './operations.js';
import type { Portero } from './portero.js';
import type { PageName, Right } from './right.js';
import { type Session } from './session.js';
export interface ProviderProps {
    client: Portero;
    companyId?: number | null;
    children?: ReactNode;
}
export declare function PorteroProvider({ client, companyId, children }: ProviderProps): ReactNode;
export declare function usePortero(): Portero;
export declare function useSession(companyId?: number | null): Session;
export declare function usePermissions(companyId?: number | null): PageRights[] | undefined;
export declare function useCan(companyId?: number | null): CanHere;
export declare function useWhy(right: Right, scope?: Scope): Decision | undefined;
interface Branches extends Scope {
    fallback?: ReactNode;
    children?: ReactNode;
}
export interface CanProps extends Branches {
    page: PageName;
    permission?: Permission;
}
export interface CanRightProps extends Branches {
    right: Right;
    page?: never;
    permission?: never;
}
export declare function Can(props: CanProps | CanRightProps): ReactNode;
export {};
