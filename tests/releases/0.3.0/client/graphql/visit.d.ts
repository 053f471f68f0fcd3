import { type GraphQLResolveInfo } from 'graphql';
import type { GuardOptions } from '../server/check.js';
import { Nobody } from './errors.js';
import { type Caller } from './viewer.js';
export type Who = Caller | Nobody;
export interface Visit {
    context: unknown;
    who: Who | Promise<Who>;
}
export declare function withViewer<Result>(context: unknown, who: Who, call: () => Result): Result;
export declare class Visits {
    private readonly options;
    private readonly pages;
    private readonly running;
    private readonly remote;
    private readonly newest;
    private asked;
    private latest;
    constructor(options: GuardOptions, pages: Set<string> | undefined);
    whoIs(context: unknown, info: GraphQLResolveInfo): Who | Promise<Who>;
    private visit;
    begin(context: unknown, info: GraphQLResolveInfo, who: Who): void;
    ask(context: unknown, afterRequest?: () => void): Promise<Who>;
    private identify;
}
