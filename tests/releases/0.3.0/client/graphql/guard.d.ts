import { type GraphQLSchema } from 'graphql';
import type { PageName } from '../right.js';
import type { GuardOptions } from '../server/check.js';
import { type RecordLoader } from './judge.js';
export interface SchemaGuardOptions extends GuardOptions {
    records?: Record<string, RecordLoader>;
    pages?: PageName[];
    recheckMs?: number;
}
export declare function guardSchema(schema: GraphQLSchema, options: SchemaGuardOptions): GraphQLSchema;
