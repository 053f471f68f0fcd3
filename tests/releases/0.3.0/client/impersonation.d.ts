import type { Core } from './core.js';
export interface ImpersonationSteps {
    impersonate: (input: {
        userId: string;
        reason: string;
    }) => Promise<void>;
    endImpersonation: () => Promise<void>;
}
export declare function impersonationSteps(core: Core): ImpersonationSteps;
