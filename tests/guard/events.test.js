// Which of a subscription's events reach a subscriber.
import assert from "node:assert/strict";
import { test } from "node:test";
import { buildSchema, parse, subscribe } from "graphql";
import { guardSchema, ruleTypeDefs } from "portero-client/graphql";
import { guarded, portero } from "./support/direct.js";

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
