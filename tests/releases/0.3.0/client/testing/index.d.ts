export type { Mail } from './mail.js';
export { type NewCompany, type NewUser, startPortero, type TestOptions, type TestPortero, type TestUser, } from './portero.js';
