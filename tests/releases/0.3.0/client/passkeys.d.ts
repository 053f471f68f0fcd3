import type { Core } from './core.js';
import { type LoginResult } from './operations.js';
export interface PasskeySteps {
    loginWithPasskey: () => Promise<LoginResult>;
    autofillPasskey: (options?: {
        signal?: AbortSignal;
    }) => Promise<LoginResult | null>;
    registerPasskey: (input: {
        name: string;
    }) => Promise<{
        id: string;
        name: string;
    }>;
}
export declare function passkeysSupported(): boolean;
export declare function passkeySteps(core: Core): PasskeySteps;
