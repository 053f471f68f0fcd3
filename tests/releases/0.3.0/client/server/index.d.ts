export type { GuardOptions, Requirement, RightRequirement, Rule, Viewer } from './check.js';
export { createGuard, type Guard } from './guard.js';
export { Refusal } from './refusal.js';
