import type { GraphQLField } from 'graphql';
import type { Right } from '../right.js';
import { type Wanted } from './rights.js';
export declare const ruleTypeDefs = "\n\"Who may use a field. On a type, it is the rule of each field that has none of its own.\"\ndirective @rule(\n  \"`open`, `signed in`, `parent`, or a right such as `Invoice:approve`.\"\n  is: String!\n  \"Where the company's id is, such as `args.companyId` or `parent.companyId`.\"\n  company: String\n  \"Where the id of the user who owns the record is.\"\n  owner: String\n  \"Where the code of the agent who owns the record is.\"\n  agent: String\n  \"The loader that gives the company and the owner, in place of those paths.\"\n  record: String\n) on OBJECT | INTERFACE | FIELD_DEFINITION\n";
type Path = `${'args' | 'parent'}.${string}`;
export interface FieldRule {
    is: 'open' | 'signed in' | 'parent' | Right;
    company?: Path;
    owner?: Path;
    agent?: Path;
    record?: string;
}
export type Reader = (parent: unknown, args: unknown) => unknown;
export interface RightRule {
    is: 'right';
    right: Wanted;
    company: Reader | undefined;
    owner: Reader | undefined;
    agent: Reader | undefined;
    record: string | undefined;
}
export type Rule = {
    is: 'open' | 'signed in' | 'parent';
} | RightRule;
export declare function compile(declared: unknown, field: GraphQLField<unknown, unknown>, loaders: string[]): Rule;
export {};
