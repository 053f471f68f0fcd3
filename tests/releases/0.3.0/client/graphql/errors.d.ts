import { GraphQLError } from 'graphql';
import type { Reason, Wanted } from './rights.js';
declare const WHY: Record<Reason | 'NO_RECORD', string>;
export declare function failure(code: string, message: string, details?: object): GraphQLError;
export declare function forbidden({ text }: Wanted, reason: keyof typeof WHY, mayBeMissing?: boolean): GraphQLError;
export declare class Nobody {
    readonly code: string;
    readonly message: string;
    readonly viewer: null;
    constructor(code: string, message: string);
    get error(): GraphQLError;
}
export declare const SIGNED_OUT: Nobody;
export declare const FOREIGN: Nobody;
export declare const NARROW: Nobody;
export declare const AWAY: Nobody;
export {};
