// Checks that schema.graphql is a compatible superset of a contract: `node checks/contract.js [FILE]`.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import {
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  isInputObjectType,
} from 'graphql';

/** @import { GraphQLSchema } from 'graphql' */

/** @type {(path: string) => GraphQLSchema} */
const load = (path) => buildSchema(readFileSync(path, 'utf8'));

/**
 * graphql-js compares the defaults of arguments, but not those of input fields.
 * @type {(contract: GraphQLSchema, schema: GraphQLSchema) => string[]}
 */
const changedInputDefaults = (contract, schema) =>
  Object.values(contract.getTypeMap())
    .filter(isInputObjectType)
    .flatMap((type) => {
      const served = schema.getType(type.name);
      const fields = isInputObjectType(served) ? served.getFields() : {};
      return Object.values(type.getFields())
        .filter(({ defaultValue }) => defaultValue !== undefined)
        .filter(
          ({ name, defaultValue }) =>
            JSON.stringify(defaultValue) !== JSON.stringify(fields[name]?.defaultValue),
        )
        .map(({ name }) => `${type.name}.${name} has another default value.`);
    });

const path = process.argv[2] ?? process.env.PORTERO_CONTRACT;

if (path === undefined) {
  console.log('contract: skipped, as no file was given (pass its path, or set PORTERO_CONTRACT)');
} else {
  const contract = load(path);
  const schema = load(resolve(import.meta.dirname, '../../../schema.graphql'));
  const problems = [
    ...findBreakingChanges(contract, schema),
    ...findDangerousChanges(contract, schema).filter(
      ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
    ),
  ]
    .map(({ description }) => description)
    .concat(changedInputDefaults(contract, schema));
  for (const problem of problems) console.error(`contract: ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
  else console.log(`contract: schema.graphql is a compatible superset of ${path}`);
}
