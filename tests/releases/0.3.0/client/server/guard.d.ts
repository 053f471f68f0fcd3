import { type Check, type GuardOptions, type Rule, type Viewer } from './check.js';
import type { Incoming } from './incoming.js';
type RuleFor<Arguments extends unknown[]> = Rule | ((...request: Arguments) => Rule | Promise<Rule>);
interface ExpressResponse {
    locals: {
        viewer?: Viewer;
    };
    writeHead: (status: number, headers: Record<string, string>) => unknown;
    end: (body: string) => unknown;
}
export interface Guard {
    check: Check;
    handler: <In extends Request, Rest extends unknown[]>(rule: RuleFor<[In, ...Rest]>, handle: (request: In, viewer: Viewer, ...rest: Rest) => Response | Promise<Response>) => (request: In, ...rest: Rest) => Promise<Response>;
    express: <In extends Incoming>(rule: RuleFor<[In]>) => (request: In, response: ExpressResponse, next: (error?: Error) => void) => void;
}
export declare function createGuard(options: GuardOptions): Guard;
export {};
