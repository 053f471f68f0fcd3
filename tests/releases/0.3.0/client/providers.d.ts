import type { Core } from './core.js';
import { type LoginResult } from './operations.js';
interface Departure {
    provider: string;
    returnTo?: string;
}
interface Invited {
    invitation?: string;
}
export type ProviderOutcome = ({
    kind: 'login';
    result: LoginResult;
} & Invited) | {
    kind: 'link';
    identity: {
        id: string;
        label: string | null;
    };
};
export interface ProviderSteps {
    loginWithProvider: (input: Departure & Invited) => Promise<void>;
    linkProvider: (input: Departure) => Promise<void>;
    finishProvider: () => Promise<ProviderOutcome | null>;
}
export declare function providerSteps(core: Core): ProviderSteps;
export {};
