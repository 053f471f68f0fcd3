export type { GuardedRecord, RecordLoader } from './judge.js';
export { guardSchema } from './guard.js';
export type { SchemaGuardOptions } from './options.js';
export type { Person } from './people.js';
export type { Reach, Reason, Row } from './rights.js';
export { type FieldRule, ruleTypeDefs } from './rule.js';
export type { Viewer } from './viewer.js';
