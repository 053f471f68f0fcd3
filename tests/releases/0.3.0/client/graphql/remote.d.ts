import type { GuardOptions } from '../server/check.js';
import { Nobody } from './errors.js';
import type { Answer } from './rights.js';
export type Credentials = [string, string][];
export declare class Remote {
    private readonly viewerUrl;
    private readonly getViewer;
    private readonly post;
    private readonly onError;
    constructor({ url, timeoutMs, onError }: GuardOptions, pages?: Set<string>);
    viewer(credentials: Credentials): Promise<Answer | Nobody>;
    request<Data>(credentials: Credentials, operation: object, passedOver?: string): Promise<Data>;
}
