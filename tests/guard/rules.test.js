// Which schemas and options the guard takes, and what it makes of odd values.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSchema, graphql, GraphQLObjectType, GraphQLSchema, GraphQLString, printSchema } from "graphql";
import { guardSchema, ruleTypeDefs } from "portero-client/graphql";
import { guarded, portero, run } from "./support/direct.js";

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
