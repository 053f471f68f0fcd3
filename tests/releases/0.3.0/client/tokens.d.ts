import type { Core } from './core.js';
import type { PageName } from './right.js';
export interface TokenRequest {
    audience: string;
    pages?: PageName[];
    companyId?: number | null;
}
export declare function accessTokens(core: Core): (request: TokenRequest) => Promise<string>;
