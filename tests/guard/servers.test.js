// One suite for the guard, on GraphQL Yoga, on Apollo Server, and on a code-first schema.
import assert from "node:assert/strict";
import { after, before, beforeEach, describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { extendSchema, parse } from "graphql";
import { createClient } from "graphql-ws";
import { guardSchema } from "portero-client/graphql";
import { WebSocket } from "ws";
import { newApp } from "./support/app.js";
import { start } from "./support/portero.js";
import { startRelay } from "./support/relay.js";
import { inPothos, inSdl } from "./support/schemas.js";
import { onApollo, onYoga } from "./support/servers.js";

const portero = await start();
const relay = await startRelay(portero.url);
after(() => Promise.all([portero.stop(), relay.stop()]));

let count = 0;
const newUser = (...roles) => portero.user(`user${++count}`, { roles, name: `User ${count}` });
const [clerk, reader, boss] = [await newUser("CLERK@1"), await newUser("READER@1"), await newUser("BOSS@1", "BOSS@3")];
const take = ({ nick }, role) =>
  portero.admin.request(`mutation { removeRole(nick: "${nick}", role: "${role}", companyId: 1) { id } }`);
const cookieOf = ({ cookie }) => `${cookie.name}=${cookie.value}`;
const reasons = ({ errors = [] }) => errors.map(({ extensions }) => extensions.reason ?? extensions.code);

for (const [name, build, serve] of [
  ["GraphQL Yoga", inSdl, onYoga],
  ["Apollo Server", inSdl, onApollo],
  ["Pothos", inPothos, onYoga],
]) {
  describe(name, () => {
    const app = newApp();
    const row = (id, companyId, ownerId) => ({ id, companyId, ownerId, words: "hidden", margin: 5 });
    app.invoices.push(
      row("1", 1, boss.id),
      row("2", 1, Number(clerk.id)),
      row("3", 1, null),
      row("4", 2, clerk.id),
      row("5", 3, boss.id),
    );
    const options = {
      url: relay.url,
      records: app.records,
      allowedOrigins: ["https://app.example.com"],
      timeoutMs: 3000,
    };
    const faults = [];
    const serveWith = (more) =>
      serve(guardSchema(build(app), { ...options, ...more, onError: (cause) => faults.push(cause) }));
    let server, hasty;

    before(async () => ([server, hasty] = [await serveWith({}), await serveWith({ recheckMs: 300 })]));
    after(() => Promise.all([server.stop(), hasty.stop()]));
    beforeEach(() => Object.assign(relay, { calls: [], fault: undefined }));

    async function ask({ headers } = {}, query) {
      const body = JSON.stringify(Array.isArray(query) ? query.map((each) => ({ query: each })) : { query });
      const response = await fetch(server.url, {
        method: "POST",
        headers: { "content-type": "application/json", ...headers },
        body,
      });
      return response.json();
    }

    function connect(t, connectionParams, headers, { url } = server) {
      class WithHeaders extends WebSocket {
        constructor(url, protocol) {
          super(url, protocol, { headers });
        }
      }
      const client = createClient({
        url: url.replace("http", "ws"),
        webSocketImpl: WithHeaders,
        connectionParams,
        lazy: false,
        retryAttempts: 0,
        onNonLazyError() {},
      });
      t.after(() => client.dispose());
      return (query) => client.iterate({ query });
    }

    async function listeners(wanted) {
      for (let tries = 0; app.bus.listenerCount("change") !== wanted; tries++) {
        assert.ok(tries < 1000, `The stream should have ${wanted} listeners`);
        await setTimeout(10);
      }
    }

    const CHANGED = "subscription { changed(companyId: 1) { ... on Invoice { id } } }";

    test("a field without a rule is refused at the start", () => {
      const grown = extendSchema(
        build(app),
        parse("type Extra { secret: String } extend type Mutation { wipe: Extra }"),
      );
      assert.throws(
        () => guardSchema(grown, options),
        (error) =>
          ["Mutation.wipe: It has no rule", "Extra.secret: It has no rule"].every((words) =>
            error.message.includes(words),
          ),
      );
    });

    test("rows are judged by their company and owner, in one call", async () => {
      const answer = await ask(clerk, "{ me everything { id } invoices(companyId: 2) { id } }");
      assert.deepEqual(answer.data, {
        me: clerk.nick,
        everything: [null, "2", null, null, null].map((id) => ({ id })),
        invoices: null,
      });
      assert.deepEqual(reasons(answer).sort(), ["NOT_OWNER", "NOT_OWNER", "NO_GRANT", "NO_GRANT", "NO_GRANT"]);
      assert.deepEqual(relay.calls, ["/portero/viewer?rights=text"]);
    });

    test("a stranger gets the open fields, and costs no call", async () => {
      const answer = await ask({}, "{ hello me }");
      assert.deepEqual(
        [answer.data, reasons(answer), relay.calls],
        [{ hello: "Hello, stranger", me: null }, ["UNAUTHENTICATED"], []],
      );
      assert.deepEqual(reasons(await ask({ headers: { authorization: "Bearer nothing" } }, "{ me }")), [
        "UNAUTHENTICATED",
      ]);
      assert.deepEqual(reasons(await ask(await newUser("SAFE"), "{ me }")), ["TWO_FACTOR_SETUP_REQUIRED"]);
    });

    test("interfaces, unions, fragments and aliases lead round nothing", async () => {
      for (const query of [
        "{ documents { words } }",
        "{ documents { ... on Invoice { words margin } ... on Note { words } } }",
        "{ search { ... on Document { words } } }",
        "{ search { ... on Note { id: words } ... on Invoice { id: words hello: margin } } }",
        "{ hello: documents { ...A } } fragment A on Note { ... on Document { ... on Note { a: words b: words } } }",
      ]) {
        const [refused, allowed] = [await ask(reader, query), await ask(boss, query)];
        assert.doesNotMatch(JSON.stringify(refused.data), /hidden|5/, query);
        assert.ok(refused.errors.length > 0, query);
        assert.deepEqual([allowed.errors, JSON.stringify(allowed.data).includes("hidden")], [undefined, true], query);
      }
      // The type's own rule holds through the interface too.
      assert.deepEqual((await ask(clerk, "{ documents { id } }")).data.documents, [{ id: null }, { id: "n" }]);
    });

    test("a path that leads to nothing is an error, even for an admin", async () => {
      const answer = await ask(portero.admin, "{ invoices(companyId: 2) { project } }");
      assert.deepEqual([answer.data.invoices, answer.errors.length], [[{ project: null }], 1]);
    });

    test("a record's company decides, and a missing record looks like a foreign one", async () => {
      const approve = (user, id) => ask(user, `mutation { approve(id: "${id}") { id } }`);
      assert.deepEqual((await approve(boss, 1)).data, { approve: { id: "1" } });
      assert.deepEqual(reasons(await approve(reader, 1)), ["PERMISSION_NOT_GRANTED"]);
      assert.deepEqual(reasons(await approve(boss, 5)), ["NOT_IN_PLAN"]);
      const told = async (id) =>
        (await approve(boss, id)).errors.map(({ message, extensions }) => [message, extensions.reason]);
      assert.deepEqual(await told(4), await told(9));
      assert.deepEqual(reasons(await approve(portero.admin, 9)), ["NO_RECORD"]);
      assert.deepEqual(app.ran.splice(0), ["approve 1"]);
    });

    test("a second mutation is refused after the first took the right away", async () => {
      const answer = await ask(
        await newUser("BOSS@1"),
        'mutation { a: approve(id: "1") { id } leave(companyId: 1) { margin } b: approve(id: "2") { id } }',
      );
      assert.deepEqual(answer.data, { a: { id: "1" }, leave: { margin: null }, b: null });
      assert.deepEqual(app.ran.splice(0), ["approve 1"]);
    });

    test("each operation of a batch is guarded", async () => {
      const answers = await ask(clerk, [
        "{ me }",
        "{ invoices(companyId: 2) { id } }",
        'mutation { approve(id: "2") { id } }',
      ]);
      assert.deepEqual(answers.map(reasons), [[], ["NO_GRANT"], ["PERMISSION_NOT_GRANTED"]]);
      assert.deepEqual(app.ran, []);
    });

    test("the owners' names cost one more call, whatever the rows and companies", async () => {
      const { data } = await ask(boss, "{ a: invoices(companyId: 1) { owner } b: invoices(companyId: 3) { owner } }");
      assert.deepEqual(
        [...data.a, ...data.b].map(({ owner }) => owner),
        ["User 3", "User 1", null, "User 3"],
      );
      assert.deepEqual(relay.calls, ["/portero/viewer?rights=text", "/graphql"]);
    });

    test("the cookie counts only from its own and the allowed origins", async (t) => {
      const cookie = cookieOf(boss);
      for (const [headers, nick] of [
        [{ cookie }, boss.nick],
        [{ cookie, origin: new URL(server.url).origin }, boss.nick],
        [{ cookie, origin: "https://app.example.com", "sec-fetch-site": "cross-site" }, boss.nick],
        [{ cookie, origin: "https://evil.example.com" }, null],
        [{ cookie, origin: "null" }, null],
        [{ cookie, "sec-fetch-site": "same-site" }, null],
        [{ cookie, origin: "https://evil.example.com", authorization: "Bearer nothing" }, null],
        [{ cookie, origin: "https://evil.example.com", authorization: "Basic bm8=" }, null],
        [{ cookie, origin: "https://evil.example.com", ...clerk.headers }, clerk.nick],
      ]) {
        assert.equal((await ask({ headers }, "{ me }")).data.me, nick, JSON.stringify(headers));
        assert.equal((await connect(t, {}, headers)("{ me }").next()).value.data.me, nick, JSON.stringify(headers));
      }
    });

    test("a socket's next query sees a revoked role", async (t) => {
      const user = await newUser("READER@1");
      const run = connect(t, user.headers);
      const read = async () => reasons((await run("{ invoices(companyId: 1) { id } }").next()).value);
      assert.deepEqual(await read(), []);
      await take(user, "READER");
      assert.deepEqual(await read(), ["NO_GRANT"]);
    });

    test("a subscription skips others' events, and ends when its right is revoked", async (t) => {
      assert.deepEqual(reasons((await connect(t, {})(CHANGED).next()).value), ["UNAUTHENTICATED"]);
      assert.equal(app.bus.listenerCount("change"), 0);
      const user = await newUser("CLERK@1", "READER@1");
      const events = connect(t, user.headers)(CHANGED);
      await listeners(1);
      const next = async (...rows) => {
        for (const each of rows) app.bus.emit("change", each);
        return (await events.next()).value;
      };
      const own = row("own", 1, user.id);
      assert.equal((await next(row("foreign", 2, user.id), app.invoices[0])).data.changed.id, "1");
      await take(user, "READER");
      assert.deepEqual(await next(app.invoices[0], own), { data: { changed: { id: "own" } } });
      await take(user, "CLERK");
      const last = await next(own);
      assert.deepEqual([last.data, reasons(last)], [{ changed: null }, ["NO_GRANT"]]);
      assert.equal((await events.next()).done, true);
      await listeners(0);
    });

    test("a quiet subscription ends too, and one that its client ends lets go of its source", async (t) => {
      const user = await newUser("READER@1");
      const [kept, dropped] = [1, 2].map(() => connect(t, user.headers, {}, hasty)(CHANGED));
      await listeners(2);
      await dropped.return();
      await listeners(1);
      await user.request("mutation { logout }");
      assert.deepEqual(reasons((await kept.next()).value), ["UNAUTHENTICATED"]);
      await listeners(0);
    });

    test("nothing is let through while Portero is away, or is something else", async (t) => {
      const events = connect(t, boss.headers)(CHANGED);
      await listeners(1);
      for (const fault of [
        (response) => response.destroy(),
        (response) => response.writeHead(503).end(),
        (response) => response.end("<html>The app</html>"),
        (response) => response.end("{}"),
        (response) => response.writeHead(403).end("{}"),
        (response) => response.writeHead(302, { location: `${portero.url}/portero/viewer?rights=text` }).end(),
        () => undefined,
      ]) {
        relay.fault = fault;
        faults.length = 0;
        const [read, write] = await ask(boss, ["{ hello me }", 'mutation { approve(id: "1") { id } }']);
        assert.deepEqual([read.data, write.data], [{ hello: "Hello, stranger", me: null }, { approve: null }]);
        assert.deepEqual([reasons(read), reasons(write)], [["UNAVAILABLE"], ["UNAVAILABLE"]]);
        assert.ok(faults.length >= 2);
        app.bus.emit("change", app.invoices[0]);
      }
      assert.deepEqual([reasons((await events.next()).value), app.ran], [["UNAVAILABLE"], []]);
      await listeners(0);
    });
  });
}
