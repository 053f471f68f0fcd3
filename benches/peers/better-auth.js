// better-auth with its admin plugin, whose global roles are the closest to Portero's.
// Usage: node better-auth.js FOLDER, where FOLDER holds the seed.json that harness/better_auth.py writes.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";

import { betterAuth } from "better-auth";
import { getMigrations } from "better-auth/db/migration";
import { toNodeHandler } from "better-auth/node";
import { admin } from "better-auth/plugins";
import { createAccessControl } from "better-auth/plugins/access";
import Database from "better-sqlite3";

const folder = process.argv[2];
const seed = JSON.parse(readFileSync(join(folder, "seed.json"), "utf8"));

const database = new Database(join(folder, "auth.db"));
database.pragma("journal_mode = WAL");

const ac = createAccessControl(seed.statements);
const roles = Object.fromEntries(Object.entries(seed.roles).map(([code, grants]) => [code, ac.newRole(grants)]));
const options = {
  baseURL: seed.origin,
  secret: seed.secret,
  database,
  plugins: [admin({ ac, roles })],
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
};
await (await getMigrations(options)).runMigrations();

const handle = toNodeHandler(betterAuth(options));
const server = createServer((request, response) => {
  // Lets the load script tell which answer is the right one.
  response.setHeader("x-label", request.headers["x-label"] ?? "");
  handle(request, response);
});
server.listen(new URL(seed.origin).port, "127.0.0.1");
