// When the guard asks Portero again, and that it keeps nothing afterwards.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate, setTimeout as pause } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { graphql } from "graphql";
import { guarded, portero, run } from "./support/direct.js";

test("an older operation on the same context does not lend a later one its rights", async () => {
  const user = await portero.user("shared", { roles: ["BOSS"] });
  const schema = guarded('type Query @rule(is: "signed in") { slow: Query, can: Boolean, later: Boolean }');
  const contextValue = { req: { headers: user.headers } };
  const send = (source, rootValue) => graphql({ schema, source, contextValue, rootValue });
  const can = (_, context) => context.viewer.can("Notes:read");
  let older, release;
  await new Promise((begun) => {
    older = send("{ slow { can } }", { slow: () => new Promise((go) => begun((release = () => go({ can })))) });
  });
  await portero.admin.request('mutation { removeRole(nick: "shared", role: "BOSS") { id } }');
  async function later(args, context) {
    release();
    await older;
    return can(args, context);
  }
  assert.equal((await send("{ later }", { later })).data.later, false);
  assert.equal((await older).data.slow.can, true);
});

test("variables that a resolver passes on carry no rights", async () => {
  const user = await portero.user("passer", { roles: ["BOSS"] });
  const schema = guarded('type Query @rule(is: "Notes:read") { outer: String, inner(id: ID): Int }');
  const source = "query ($id: ID) { inner(id: $id) }";
  async function outer(_, contextValue, { variableValues }) {
    assert.deepEqual(Reflect.ownKeys({ ...variableValues }), []);
    await portero.admin.request('mutation { removeRole(nick: "passer", role: "BOSS") { id } }');
    const { errors } = await graphql({ schema, source, contextValue, variableValues, rootValue: { inner: 1 } });
    return errors[0].extensions.code;
  }
  assert.equal((await run(schema, user, "{ outer }", { outer })).data.outer, "FORBIDDEN");
});

test("an execution that is repeated with the same variables asks again", async () => {
  const user = await portero.user("twice", { roles: ["BOSS"] });
  const schema = guarded('type Query { a: Int @rule(is: "Notes:read") }');
  let call;
  const root = { a: (...given) => ((call = given), 1) };
  assert.equal((await run(schema, user, "{ a }", root)).data.a, 1);
  await portero.admin.request('mutation { removeRole(nick: "twice", role: "BOSS") { id } }');
  // As graphql 17 calls it, when it is given the same validated arguments again.
  const again = async () => schema.getQueryType().getFields().a.resolve(root, ...call);
  await assert.rejects(again, /needs the right Notes:read/);
});

test("a mutation's answer is judged anew after a request by any viewer of its context", async () => {
  const user = await portero.user("leaver", { roles: ["BOSS"] });
  const schema = guarded(`
    type Query { a: Int @rule(is: "signed in") }
    type Mutation { leave: Note @rule(is: "signed in") }
    type Note { text: String @rule(is: "Notes:read") }`);
  async function leave(_, contextValue) {
    await graphql({ schema, source: "{ a }", contextValue });
    await contextValue.viewer.request("mutation { logout }");
    return { text: "secret" };
  }
  const { data, errors } = await run(schema, user, "mutation { leave { text } }", { leave });
  assert.deepEqual([data.leave.text, errors[0].extensions.code], [null, "UNAUTHENTICATED"]);
});

test("the guard keeps no request that has been answered", async () => {
  const user = await portero.user("forgotten");
  const schema = guarded('type Query @rule(is: "signed in") { self: Query, a: Int }');
  let context;
  const self = (_, given) => ((context = new WeakRef(given)), { a: 1 });
  assert.equal((await run(schema, user, "{ self { a } }", { self })).data.self.a, 1);
  await setImmediate();
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  assert.equal(context.deref(), undefined);
  assert.ok(schema.getQueryType());
});

test("the rows that a long query gives late are judged by a new answer", async () => {
  const user = await portero.user("slow", { roles: ["READER@1"] });
  const sdl = `type Query { rows: [Row] @rule(is: "signed in") }
    type Row @rule(is: "Invoice:read", company: "parent.companyId") { id: Int }`;
  async function late() {
    await portero.admin.request('mutation { removeRole(nick: "slow", role: "READER", companyId: 1) { id } }');
    // Timers run in order, so both halves of the period have ended after these.
    for (const half of [100, 100]) await pause(half);
    return { id: 2, companyId: 1 };
  }
  const first = { companyId: 1, id: () => (reached(), 1) };
  let reached;
  const rows = () => [first, new Promise((resolve) => (reached = resolve)).then(late)];
  const { data, errors } = await run(guarded(sdl, { recheckMs: 200 }), user, "{ rows { id } }", { rows });
  assert.deepEqual([data.rows.map(({ id }) => id), errors[0].extensions.reason], [[1, null], "NO_GRANT"]);
});
