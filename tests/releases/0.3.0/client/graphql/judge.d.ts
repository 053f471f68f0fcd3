import type { GraphQLError } from 'graphql';
import type { Row } from './rights.js';
import type { Rule } from './rule.js';
import type { Who } from './visit.js';
export type GuardedRecord = Row & {
    companyId: NonNullable<Row['companyId']> | null;
};
type Loaded = GuardedRecord | null | undefined;
export type RecordLoader = (args: any, parent: any, context: any) => Loaded | Promise<Loaded>;
export type Verdict = GraphQLError | undefined;
export type Judge = (who: Who, parent: unknown, args: unknown, context: unknown) => Verdict | Promise<Verdict>;
export declare function judgeOf(rules: Rule[], records: Record<string, RecordLoader>): Judge;
export {};
