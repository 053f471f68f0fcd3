export type { GuardedRecord, RecordLoader } from './judge.js';
export { guardSchema, type SchemaGuardOptions } from './guard.js';
export type { Person } from './people.js';
export type { Reach, Reason, Row } from './rights.js';
export { type FieldRule, ruleTypeDefs } from './rule.js';
export type { Viewer } from './viewer.js';
