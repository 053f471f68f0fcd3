// The call to Portero: which credentials it takes, and what a broken connection does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createGuard } from "portero-client/server";
import { guarded, portero, run } from "./support/direct.js";
import { startRelay } from "./support/relay.js";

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
