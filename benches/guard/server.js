// `node server.js GUARD PORT PORTERO_URL` serves 200 invoices of 10 fields, from SQLite and from memory.
import { createServer } from "node:http";
import { applyMiddleware } from "graphql-middleware";
import { deny, rule, shield } from "graphql-shield";
import { createSchema, createYoga } from "graphql-yoga";
import sqlite from "node-sqlite3-wasm";
import { guardSchema, ruleTypeDefs } from "portero-client/graphql";

const [guard, port, url] = process.argv.slice(2);
const fields = Array.from({ length: 10 }, (_, index) => `f${index}`);
const invoices = Array.from({ length: 200 }, (_, index) => ({
  companyId: (index % 5) + 1,
  ownerId: String(index),
  ...Object.fromEntries(fields.map((field) => [field, "value"])),
}));
const db = new sqlite.Database();
db.exec(`CREATE TABLE invoices (${Object.keys(invoices[0]).join()})`);
for (const row of invoices.map(Object.values))
  db.run(`INSERT INTO invoices VALUES (${row.map(() => "?").join()})`, row);
const select = db.prepare("SELECT * FROM invoices");

const typeDefs = `
  type Query @rule(is: "signed in") { stored: [Invoice!]!, kept: [Invoice!]! }
  type Invoice @rule(is: "Invoice:read", company: "parent.companyId", owner: "parent.ownerId") {
    ${fields.map((field) => `${field}: String`).join(" ")}
  }`;
const schema = createSchema({
  typeDefs: [ruleTypeDefs, typeDefs],
  resolvers: { Query: { stored: () => select.all(), kept: () => invoices } },
});

/** The same rules, and the same one call. Without its cache, which hashes each row, graphql-shield is at its fastest. */
function withShield() {
  const fast = (check) => rule({ cache: "no_cache" })(check);
  const signedIn = fast((_, __, { viewer }) => Boolean(viewer.user));
  const reads = fast(({ companyId, ownerId }, _, { viewer, rights }) => {
    const held = rights[companyId] ?? rights.everywhere;
    return held.has("Invoice:read") || (held.has("Invoice:read:own") && ownerId === viewer.user.id);
  });
  async function context({ request }) {
    const headers = { authorization: request.headers.get("authorization") };
    const viewer = await (await fetch(`${url}/portero/viewer`, { headers })).json();
    const lists = [["everywhere", viewer], ...Object.entries(viewer.companies)];
    return { viewer, rights: Object.fromEntries(lists.map(([id, { rights }]) => [id, new Set(rights)])) };
  }
  const rules = shield({ Query: signedIn, Invoice: reads }, { fallbackRule: deny });
  return { schema: applyMiddleware(schema, rules), context };
}

const options = {
  none: () => ({ schema }),
  portero: () => ({ schema: guardSchema(schema, { url }) }),

  shield: withShield,
};
createServer(createYoga(options[guard]())).listen(Number(port), "127.0.0.1");
