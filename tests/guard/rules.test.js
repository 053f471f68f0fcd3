// Which schemas the guard takes, and what it makes of odd values.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setImmediate, setTimeout as pause } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import {
  buildSchema,
  graphql,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLString,
  parse,
  printSchema,
  subscribe,
} from "graphql";
import { guardSchema, ruleTypeDefs } from "portero-client/graphql";
import { createGuard } from "portero-client/server";
import { start } from "./support/portero.js";
import { startRelay } from "./support/relay.js";

const portero = await start();
after(portero.stop);
const guarded = (sdl, options) => guardSchema(buildSchema(ruleTypeDefs + sdl), { url: portero.url, ...options });
const run = (schema, { headers }, source, rootValue) =>
  graphql({ schema, source, rootValue, contextValue: { req: { headers } } });

test("a rule that is wrong stops the start, and says where", () => {
  for (const [rule, words] of [
    ['is: "parent"', "A root field has no parent"],
    ['is: "admin"', '"admin" is no rule'],
    ['is: "Invoice:read:all"', "is no rule"],
    ['is: "Invoice:ONLY_OWNER_DATA"', "is no rule"],
    ['is: "signed in", company: "args.id"', "looks at no company"],
    ['is: "Invoice:read", company: "args.companyId"', "names no argument"],
    ['is: "Invoice:read", company: "id"', "is no path"],
    ['is: "Invoice:read", company: null', "must be text"],
    ['is: "Invoice:read", record: "constructor"', "no loader records.constructor"],
    ['is: "Invoice:read", record: "invoice", owner: "args.id"', "name neither"],
  ]) {
    const build = () => guarded(`type Query { a(id: ID): ID @rule(${rule}) }`, { records: { invoice: () => null } });
    assert.throws(build, ({ message }) => message.includes("Query.a: ") && message.includes(words), rule);
  }
});

test("an option that would fail every call, or match nothing, stops the start", () => {
  const build = (options) => () => guarded('type Query { a: ID @rule(is: "Invoice:read") }', options);
  for (const name of ["timeoutMs", "recheckMs"]) {
    for (const ms of [Infinity, 2 ** 31, NaN, 0, -1, "500", null]) {
      assert.throws(build({ [name]: ms }), new RegExp(`${name} must be a number`), String(ms));
    }
  }
  const origin = "https://app.example.com";
  for (const allowedOrigins of [origin, new Set([origin]), [`${origin}/`], ["*"], ["app.example.com"], [undefined]]) {
    assert.throws(build({ allowedOrigins }), /allowedOrigins must be an array of origins/);
  }
  for (const pages of ["Notes", ["Notes,Margins"], ["Notes:read"]]) {
    assert.throws(build({ pages }), /pages must be an array/);
  }
  build({ allowedOrigins: [origin, "http://[::1]:3000", "capacitor://localhost"], pages: ["portero.company"] })();
  const pages = Array.from({ length: 100 }, (_, index) => `Page${index}`);
  assert.throws(build({ pages }), /name 101 pages/);
  build({ pages: pages.slice(1), timeoutMs: 1, recheckMs: 2 ** 31 - 1 })();
});

test("in code, a misspelt key and a rule that nothing enforces are refused, and a directive is honoured", async () => {
  const build = (field) => {
    const fields = { a: { type: GraphQLString, resolve: () => "yes", ...field } };
    const query = new GraphQLObjectType({ name: "Query", fields, extensions: { rule: { is: "open" } } });
    return guardSchema(new GraphQLSchema({ query }), { url: portero.url });
  };
  assert.throws(
    () => build({ extensions: { rule: { is: "Invoice:read", companyId: "parent.id" } } }),
    /has no "companyId"/,
  );
  assert.throws(() => build({ extensions: { rule: "signed in" } }), /A rule is an object/);
  assert.throws(
    () => build({ args: { id: { type: GraphQLString, extensions: { rule: { is: "open" } } } } }),
    /Nothing would enforce/,
  );
  for (const directives of [{ rule: { is: "signed in" } }, [{ name: "rule", args: { is: "signed in" } }]]) {
    const { errors } = await run(build({ extensions: { directives } }), { headers: {} }, "{ a }");
    assert.equal(errors[0].extensions.code, "UNAUTHENTICATED");
  }
});

test("the schema that was given stays as it is, and a type's extension may hold its rule", async () => {
  const given = buildSchema(
    `${ruleTypeDefs} type Query { a: Int, query: Query } extend type Query @rule(is: "signed in")`,
  );
  const copy = guardSchema(given, { url: portero.url });
  assert.equal(printSchema(copy), printSchema(given));
  assert.equal((await run(given, { headers: {} }, "{ a }", { a: 1 })).data.a, 1);
  assert.equal((await run(copy, { headers: {} }, "{ a }", { a: 1 })).data.a, null);
  const { errors } = await graphql({ schema: copy, source: "{ a }", contextValue: {} });
  assert.match(errors[0].message, /needs the HTTP request in the context/);
});

test("another spelling of a company's id does not escape a restriction there", async () => {
  await portero.admin.request(
    `mutation { applyPolicy(input: { toml: "roles.LEASH.grants.Invoice = ['only_owner_data']" }) { changes } }`,
  );
  const user = await portero.user("leashed", { roles: ["READER", "LEASH@1"] });
  const schema = guarded('type Query { all(id: ID): Int @rule(is: "Invoice:read", company: "args.id") }');
  const read = async (args) => (await run(schema, user, `{ all${args} }`, { all: 1 })).data.all;
  for (const id of ['"1"', "1", '"01"', '"1.0"', '" 1"', '"+1"', '"1e0"', '"__proto__"', '""'])
    assert.equal(await read(`(id: ${id})`), null, id);
  assert.deepEqual([await read(""), await read("(id: 2)"), await read("(id: null)")], [null, 1, 1]);
});

test("a record must name its company, and without an owner it needs all records", async () => {
  const user = await portero.user("clerk", { roles: ["CLERK"] });
  const read = async (record) => {
    const schema = guarded('type Query { a: Int @rule(is: "Invoice:read:own", record: "it") }', {
      records: { it: () => record },
    });
    const { data, errors } = await run(schema, user, "{ a }", { a: 1 });
    return data.a ?? errors[0].extensions.reason ?? errors[0].message;
  };
  assert.equal(await read({ companyId: null, ownerId: BigInt(user.id) }), 1);
  assert.equal(await read({ companyId: 1, owner_id: user.id }), "NOT_OWNER");
  assert.equal(await read({ companyId: 1, ownerId: [user.id] }), "NOT_OWNER");
  assert.match(await read({ company_id: 1, ownerId: user.id }), /gave no companyId/);
});

test("with pages, the viewer answers about those and refuses to guess about others", async () => {
  const user = await portero.user("boss", { roles: ["BOSS"] });
  const schema = guarded('type Query { can(right: String): Boolean @rule(is: "Invoice:read") }', {
    pages: ["Margins"],
  });
  const { data, errors } = await run(schema, user, '{ a: can(right: "margins:READ") b: can(right: "Notes:read") }', {
    can: ({ right }, { viewer }) => viewer.can(right),
  });
  assert.deepEqual({ ...data }, { a: true, b: null });
  assert.match(errors[0].message, /not in guardSchema's pages/);
});

test("a part of a right, or parts of two, are no right", async () => {
  await portero.admin.request("mutation ($toml: String) { applyPolicy(input: { toml: $toml }) { changes } }", {
    toml: 'pages.Lease.actions = ["sign", "own"]\nroles.TENANT.grants.Lease = ["sign", "own"]',
  });
  const user = await portero.user("tenant", { roles: ["TENANT"] });
  const rights = ["Lease:sign", "Lease:own", "ease:sign", "Lease:sig", "Lease:sign Lease:own", "Lease:own Lease:own"];
  const held = (_, { viewer }) => rights.filter((right) => viewer.can(right));
  const { data } = await run(guarded('type Query { held: [ID] @rule(is: "signed in") }'), user, "{ held }", { held });
  assert.deepEqual(data.held, ["Lease:sign", "Lease:own"]);
});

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

test("people takes a long list, and a credential that is no header counts as none", async () => {
  const user = await portero.user("many", { roles: ["CLERK"], companyId: 1, name: "Many" });
  const schema = guarded('type Query { names: [String] @rule(is: "signed in") }');
  const ids = [...Array.from({ length: 12_000 }, (_, index) => 1e6 + index), user.id, "no id"];
  const names = async (_, { viewer }) => (await viewer.people(1, ids)).slice(-3).map((person) => person?.name);
  assert.deepEqual((await run(schema, user, "{ names }", { names })).data.names, [null, "Many", null]);
  for (const odd of [..."\n\0\x7f€", "long".repeat(20_000)]) {
    const { errors } = await run(schema, { headers: { authorization: `Bearer a${odd}b` } }, "{ names }");
    assert.equal(errors[0].extensions.code, "UNAUTHENTICATED");
  }
});

test("a bearer token counts from any origin, in any letter case of its scheme", async () => {
  const [token] = Object.values((await portero.user("lower")).headers);
  const headers = { authorization: token.replace("Bearer", "bearer"), origin: "https://other.example" };
  const schema = guarded('type Query { a: Int @rule(is: "signed in") }');
  assert.equal((await run(schema, { headers }, "{ a }", { a: 1 })).data.a, 1);
});

test("allowed origins that are given as one text count only whole, in the guard of routes", async () => {
  const { name, value } = (await portero.user("cookie")).cookie;
  const options = { url: portero.url, allowedOrigins: "https://app.example.com, http://localhost:3000" };
  for (const [origin, counts] of [
    ["https://app.example.com", true],
    ["http://localhost:3000", true],
    ["https://app.example.co", false],
    ["http://localhost", false],
  ]) {
    const request = { method: "POST", headers: { cookie: `${name}=${value}`, origin } };
    const routed = await createGuard(options).check(request, "signedIn").then(Boolean, () => false);
    assert.equal(routed, counts, origin);
  }
});

test("an event that cannot be judged is only logged, and an open stream ends while Portero is away", async () => {
  const sdl = `type Query { a: Int @rule(is: "open") } type Subscription { rows: [Row] @rule(is: "open") }
    type Row @rule(is: "Invoice:read", company: "parent.companyId") { id: Int }`;
  const user = await portero.user("listener", { roles: ["READER@1"] });
  async function heard(url) {
    const [results, faults] = [[], []];
    const rows = async function* () {
      yield* [[{ id: 1 }], [2, 1].map((companyId) => ({ id: companyId * 10, companyId }))].map((rows) => ({ rows }));
    };
    const schema = guarded(sdl, { url, onError: (cause) => faults.push(cause) });
    const [document, contextValue] = [parse("subscription { rows { id } }"), { req: { headers: user.headers } }];
    for await (const { data, errors } of await subscribe({ schema, document, contextValue, rootValue: { rows } })) {
      results.push(errors?.[0].extensions.code ?? data.rows.map(({ id }) => id));
    }
    return [results, faults.length];
  }
  assert.deepEqual(await heard(portero.url), [[[10]], 1]);
  assert.deepEqual(await heard(`${portero.url}/nowhere`), [["UNAVAILABLE"], 2]);
});

/** The data or first error of each result of a subscription to `events`, and how many faults were logged. */
async function listen(sdl, user, selection, events, resolve) {
  const built = buildSchema(`${ruleTypeDefs} type Query { a: Int @rule(is: "open") } ${sdl}`);
  Object.assign(built.getSubscriptionType().getFields().events, {
    resolve: resolve ?? ((event) => event),
    subscribe: async function* () {
      yield* events;
    },
  });
  const [results, faults] = [[], []];
  const schema = guardSchema(built, { url: portero.url, onError: (cause) => faults.push(cause) });
  const [document, contextValue] = [parse(`subscription { events ${selection} }`), { req: user }];
  for await (const { data, errors } of await subscribe({ schema, document, contextValue })) {
    results.push(errors?.[0].message ?? JSON.parse(JSON.stringify(data.events)));
  }
  return [results, faults.length];
}

test("an event goes by its type's right, and without one by its interface's", async () => {
  const user = await portero.user("faces", { roles: ["READER@1"] });
  const reads = '@rule(is: "Invoice:read", company: "parent.companyId")';
  const rows = [1, 2].map((companyId) => ({ id: companyId, companyId }));
  for (const [ofType, ofInterface] of [
    [reads, '@rule(is: "Margins:read")'],
    ['@rule(is: "parent")', reads],
  ]) {
    const sdl = `type Subscription { events: Row @rule(is: "signed in") }
      interface Costed ${ofInterface} { margin: Int } type Row implements Costed ${ofType} { id: Int, margin: Int }`;
    assert.deepEqual(await listen(sdl, user, "{ id }", rows), [[{ id: 1 }], 0], ofType);
  }
});

test("a resolver's error reaches a subscriber only if every event would", async () => {
  const user = await portero.user("erred", { roles: ["READER@1"] });
  const error = new Error("Invoice 3 of company 2 is locked");
  const events = [() => Promise.reject(error), () => error, () => ({ __typename: "Row", id: 1, companyId: 1 })];
  const hear = (type, rule, given = events) => {
    const sdl = `type Subscription { events: ${type} @rule(is: "signed in") } type Row ${rule} { id: Int } union Any = Row`;
    return listen(sdl, user, "{ ... on Row { id } }", given, (event) => event());
  };
  const reads = '@rule(is: "Invoice:read", company: "parent.companyId")';
  assert.deepEqual(await hear("Row", reads), [[{ id: 1 }], 2]);
  assert.deepEqual(await hear("Any", reads), [[{ id: 1 }], 2]);
  assert.deepEqual(await hear("[Row]", reads, [() => [error, events[2]()]]), [[[{ id: 1 }]], 1]);
  assert.deepEqual(await hear("Row", '@rule(is: "parent")'), [[error.message, error.message, { id: 1 }], 0]);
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

test("the test helper finds a misspelt right in SDL", async () => {
  const withRights = (...rights) =>
    guarded(`type Query { ${rights.map((is, at) => `f${at}: ID @rule(is: "${is}")`).join(" ")} }`);
  await portero.checkRules(withRights("invoice:read:own", "Invoice:EXPORT", "portero.company:members", "open"));
  await assert.rejects(
    portero.checkRules(withRights("Invoice:aprove", "Invoice:read", "Invoce:read")),
    /Invoice:aprove: .*no action.*\n +Invoce:read: .*no page/,
  );
  await assert.rejects(portero.checkRules(buildSchema("type Query { a: ID }")), /that guardSchema returns/);
});

test("a narrow key passes only a rule that names its right, and the viewer names an actor", async () => {
  const user = await portero.user("keyed", { roles: ["BOSS"] });
  await portero.admin.request("mutation { updateSettings(input: { allowUserKeys: true }) { allowUserKeys } }");
  const { createKey } = await user.request('mutation { createKey(name: "k", rights: ["Invoice:read"]) { token } }');
  const { impersonate } = await portero.admin.request(`mutation { impersonate(userId: ${user.id}, reason: "r", delivery: BEARER) { token } }`);
  const schema = guarded('type Query { me: ID @rule(is: "signed in") read: ID @rule(is: "Invoice:read") approve: ID @rule(is: "Invoice:approve") }');
  const who = (_, { viewer }) => viewer.actor?.nick ?? viewer.key.name;
  async function ask({ token }) {
    const { data } = await run(schema, { headers: { authorization: `Bearer ${token}` } }, "{ me read approve }", { me: who, read: who, approve: who });
    return Object.values(data);
  }
  assert.deepEqual([await ask(createKey), await ask(impersonate)], [[null, "k", null], ["admin", "admin", "admin"]]);
});

test("a row's verdict serves only its own properties that have the same rule", async () => {
  const user = await portero.user("sharer", { roles: ["READER@1"] });
  const schema = guarded(`
    type Query { rows: [Row] @rule(is: "signed in") }
    type Row @rule(is: "Invoice:read", company: "parent.companyId") {
      a: Int, b: Int, method: ID
      other: Int @rule(is: "Margins:read", company: "parent.companyId")
      by(id: Int): Int @rule(is: "Invoice:read", company: "args.id")
    }`);
  const row = { a: 1, b: 2, other: 3, by: 4, method: (_, { viewer }) => viewer.nick };
  // As a cursor does, it gives one object for all rows.
  function* rows() {
    for (row.companyId of [1, 2, 1]) yield row;
  }
  const query = "{ rows { a b method other here: by(id: 1) there: by(id: 2) } }";
  const seen = { a: 1, b: 2, method: "sharer", other: null, here: 4, there: null };
  const hidden = { ...seen, a: null, b: null, method: null };
  const { data } = await run(schema, user, query, { rows });
  assert.deepEqual(JSON.parse(JSON.stringify(data.rows)), [seen, hidden, seen]);

  const stranger = await portero.user("stranger");
  const refused = await run(schema, stranger, "{ rows { b a } }", { rows: [row] });
  assert.deepEqual({ ...refused.data.rows[0] }, { b: null, a: null });
});

test("a question is repeated once if its connection closes, and a mutation never", async (t) => {
  const relay = await startRelay(portero.url);
  t.after(relay.stop);
  const user = await portero.user("repeater");
  const schema = guarded('type Query { a: Int @rule(is: "signed in") }', { url: relay.url, onError() {} });
  const closeOnce = (response) => {
    relay.fault = undefined;
    response.destroy();
  };
  relay.fault = closeOnce;
  assert.equal((await run(schema, user, "{ a }", { a: 1 })).data.a, 1);
  assert.equal(relay.calls.length, 2);

  function a(_, { viewer }) {
    Object.assign(relay, { calls: [], fault: closeOnce });
    return viewer.request("mutation { logout }");
  }
  assert.equal((await run(schema, user, "{ a }", { a })).errors[0].extensions.code, "UNAVAILABLE");
  assert.deepEqual(relay.calls, ["/graphql"]);
});

test("an answer may come in pieces, and one that stalls or is cut off lets nobody in", async (t) => {
  const relay = await startRelay(portero.url);
  t.after(relay.stop);
  const user = await portero.user("pieces", { name: "Begoña" });
  const whole = Buffer.from(await (await fetch(`${portero.url}/portero/viewer?rights=text`, user)).arrayBuffer());
  const middle = whole.indexOf("ñ") + 1;
  const options = { url: relay.url, timeoutMs: 1000, onError() {} };
  const schema = guarded('type Query { name: String @rule(is: "signed in") }', options);
  async function ask(finish) {
    relay.fault = (response) => response.write(whole.subarray(0, middle), () => setTimeout(finish, 20, response));
    const { data, errors } = await run(schema, user, "{ name }", { name: (_, { viewer }) => viewer.name });
    return data.name ?? errors[0].extensions.code;
  }
  const complete = (response) => response.end(whole.subarray(middle));
  assert.equal(await ask(complete), "Begoña");
  assert.equal(await ask((response) => response.destroy()), "UNAVAILABLE");
  let stalled;
  assert.equal(await ask((response) => (stalled = response)), "UNAVAILABLE");
  // The next caller must not get the rest of it.
  complete(stalled);
  relay.fault = undefined;
  const other = await portero.user("next", { name: "Next" });
  assert.equal((await run(schema, other, "{ name }", { name: (_, { viewer }) => viewer.name })).data.name, "Next");
});
