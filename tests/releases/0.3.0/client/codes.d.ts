import type { Core } from './core.js';
import { type LoginResult, LoginWithCode, RequestLoginCode } from './operations.js';
import type { Input } from './passwords.js';
export interface CodeSteps {
    requestLoginCode: (input: Input<typeof RequestLoginCode>) => Promise<string>;
    loginWithCode: (input: Input<typeof LoginWithCode>) => Promise<LoginResult>;
}
export declare function codeSteps(core: Core): CodeSteps;
