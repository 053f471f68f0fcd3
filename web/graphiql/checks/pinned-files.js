// Checks the integrity hashes of the GraphiQL page against the files in the npm packages.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @typedef {{ package: string, version: string, path: string, integrity: string }} Asset */

/** @type {(...path: string[]) => Buffer} */
const read = (...path) => readFileSync(resolve(import.meta.dirname, ...path));

/** @type {(...path: string[]) => unknown} */
const readJson = (...path) => JSON.parse(read(...path).toString());

/** @type {(asset: Asset) => string[]} */
const problemsOf = (asset) => {
  const folder = dirname(fileURLToPath(import.meta.resolve(`${asset.package}/package.json`)));
  const { version } = /** @type {{ version: string }} */ (readJson(folder, 'package.json'));
  if (version !== asset.version) {
    return [`${asset.package} is pinned at ${asset.version}, but the workspace has ${version}`];
  }
  const integrity = `sha384-${createHash('sha384').update(read(folder, asset.path)).digest('base64')}`;
  return integrity === asset.integrity
    ? []
    : [`the hash of ${asset.package}/${asset.path} should be ${integrity}`];
};

const assets = /** @type {Asset[]} */ (readJson('../../../src/http/graphiql/assets.json'));
const problems = assets.length > 0 ? assets.flatMap(problemsOf) : ['assets.json lists no files'];
for (const problem of problems) console.error(`GraphiQL: ${problem}`);
if (problems.length > 0) process.exitCode = 1;
else console.log(`GraphiQL: ${assets.length} integrity hashes match the npm packages`);
