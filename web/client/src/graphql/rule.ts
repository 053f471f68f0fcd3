import type { GraphQLField } from 'graphql';
import type { Right } from '../right.js';
import { type Wanted, wanted } from './rights.js';

/** Add this to a schema's type definitions. */
export const ruleTypeDefs = `
"Who may use a field. On a type, it is the rule of each field that has none of its own."
directive @rule(
  "\`open\`, \`signed in\`, \`parent\`, or a right such as \`Invoice:approve\`."
  is: String!
  "Where the company's id is, such as \`args.companyId\` or \`parent.companyId\`."
  company: String
  "Where the id of the user who owns the record is."
  owner: String
  "Where the code of the agent who owns the record is."
  agent: String
  "The loader that gives the company and the owner, in place of those paths."
  record: String
) on OBJECT | INTERFACE | FIELD_DEFINITION
`;

type Path = `${'args' | 'parent'}.${string}`;

/** What `@rule` says, as a code-first schema gives it in `extensions.rule`. */
export interface FieldRule {
  is: 'open' | 'signed in' | 'parent' | Right;
  company?: Path;
  owner?: Path;
  agent?: Path;
  record?: string;
}

/** Follows a path. It throws where that leads to nothing. */
export type Reader = (parent: unknown, args: unknown) => unknown;

export interface RightRule {
  is: 'right';
  right: Wanted;
  company: Reader | undefined;
  owner: Reader | undefined;
  agent: Reader | undefined;
  record: string | undefined;
}

export type Rule = { is: 'open' | 'signed in' | 'parent' } | RightRule;

export function refuseNobody(rules: Rule[]): boolean {
  return rules.every(({ is }) => is === 'open' || is === 'parent');
}

type Holder = Record<string, unknown> | null | undefined;

const KEYS = ['is', 'company', 'owner', 'agent', 'record'];

/** Throws what is wrong with a rule, as it stands on this field. */
export function compile(declared: unknown, field: GraphQLField<unknown, unknown>, loaders: string[]): Rule {
  if (typeof declared !== 'object' || !declared) throw new Error('A rule is an object, like { is: "open" }.');
  const given = Object.entries(declared).filter(([, value]) => value !== undefined);
  for (const [key, value] of given) {
    if (!KEYS.includes(key)) throw new Error(`A rule has no "${key}". It has ${KEYS.join(', ')}.`);
    if (typeof value !== 'string') throw new Error(`The rule's "${key}" must be text.`);
  }
  const { is, company, owner, agent, record } = declared as Partial<Record<string, string>>;
  if (is === 'open' || is === 'signed in' || is === 'parent') {
    if (given.length > 1) throw new Error(`"${is}" looks at no company, owner or record. Name a right.`);
    return { is };
  }
  const right = wanted(is);
  if (!right) throw new Error(`"${is}" is no rule. Write open, signed in, parent or Page:action.`);
  if (record !== undefined) {
    if (given.length > 2) throw new Error('A record gives the company and the owner, so name neither.');
    if (!loaders.includes(record)) throw new Error(`guardSchema was given no loader records.${record}.`);
  }
  const read = (path?: string): Reader | undefined => (path === undefined ? path : reader(path, field));
  return {
    is: 'right',
    right,
    company: read(company),
    owner: read(owner),
    agent: read(agent),
    record,
  };
}

function reader(path: string, field: GraphQLField<unknown, unknown>): Reader {
  if (!/^(args|parent)(\.[\w$]+)+$/.test(path)) {
    throw new Error(`"${path}" is no path. Write args.companyId or parent.project.ownerId.`);
  }
  const [start, ...steps] = path.split('.');
  const inArgs = start === 'args';
  if (inArgs && !field.args.some(({ name }) => name === steps[0])) {
    throw new Error(`"${path}" names no argument of this field.`);
  }
  const [first = '', ...deeper] = steps;
  return (parent, args) => {
    let value = ((inArgs ? args : parent) as Holder)?.[first];
    if (deeper.length > 0) for (const step of deeper) value = (value as Holder)?.[step];
    if (value === undefined) throw new Error(`The rule of ${field.name} needs ${path}, which is undefined.`);
    return value;
  };
}
