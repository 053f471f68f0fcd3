// Apollo Client, urql and graphql-ws, each at its defaults. Usage: clients.js URL PASSWORD, which is the admin's.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";

import { ApolloClient, CombinedGraphQLErrors, HttpLink, InMemoryCache, gql } from "@apollo/client";
import { BatchHttpLink } from "@apollo/client/link/batch-http";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import * as urql from "@urql/core";
import { persistedExchange } from "@urql/exchange-persisted";
import { createClient } from "graphql-ws";
import WebSocket from "ws";

import { post, url } from "./server.js";

// Node 20 has none of its own.
globalThis.WebSocket ??= WebSocket;

const password = process.argv[3];
const LOGIN = gql`
  mutation ($password: String!, $delivery: SessionDelivery) {
    login(nick: "admin", password: $password, delivery: $delivery) { token }
  }
`;
const ME = gql`{ me { id nick } }`;
const CAN = gql`query ($page: String!) { can(page: $page) }`;
const CREATE_ROLE = gql`mutation ($code: String!) { createRole(input: { code: $code, description: "x" }) { id code } }`;

const { token } = (await post(JSON.stringify({ query: LOGIN.loc.source.body, variables: { password, delivery: "BEARER" } }))).data.login;
const headers = { authorization: `Bearer ${token}` };
const apollo = (link) => new ApolloClient({ link, cache: new InMemoryCache() });
const socket = (options) => createClient({ url: url.replace("http", "ws"), ...options });
const hasCode = (code) => (error) => CombinedGraphQLErrors.is(error) && error.errors[0].extensions.code === code;

function counted() {
  const counting = (...request) => (counting.calls++, fetch(...request));
  return Object.assign(counting, { calls: 0 });
}

function promised() {
  let resolve;
  const promise = new Promise((settle) => (resolve = settle));
  return { promise, resolve };
}

async function readsAndWrites(client, code) {
  assert.equal((await client.query({ query: ME })).data.me.nick, "admin");
  const create = () => client.mutate({ mutation: CREATE_ROLE, variables: { code } });
  assert.equal((await create()).data.createRole.code, code);
  await assert.rejects(create, hasCode("CONFLICT"));
  await assert.rejects(client.query({ query: gql`{ nothing }` }), hasCode("VALIDATION"));
}

test("Apollo over HTTP", () => readsAndWrites(apollo(new HttpLink({ uri: url, headers })), "HTTP"));

test("Apollo sends a batch in one request, in which each operation has its own outcome", async () => {
  const fetch = counted();
  const client = apollo(new BatchHttpLink({ uri: url, headers, fetch }));
  const asked = ["Wizard", "Nowhere", 5].map((page) => client.query({ query: CAN, variables: { page } }));
  const [yes, no, wrong] = await Promise.allSettled(asked);
  assert.deepEqual([yes.value.data.can, no.value.data.can, fetch.calls], [true, false, 1]);
  assert.ok(hasCode("VALIDATION")(wrong.reason));
  await readsAndWrites(client, "BATCH");
});

const sha256 = (text) => createHash("sha256").update(text).digest("hex");
for (const [name, Link, options] of [["POST", HttpLink], ["GET", HttpLink, { useGETForHashedQueries: true }], ["BATCH", BatchHttpLink]]) {
  test(`Apollo falls back from persisted queries, by ${name}`, async () => {
    const fetch = counted();
    const client = apollo(new PersistedQueryLink({ sha256, ...options }).concat(new Link({ uri: url, headers, fetch })));
    await readsAndWrites(client, `APQ_${name}`);
    assert.ok(fetch.calls > 4, "a hash was tried first");
  });
}

test("Apollo runs every kind of operation on one socket", async () => {
  const closes = [];
  const ws = socket({ connectionParams: headers, on: { closed: (event) => closes.push(event.code) } });
  const client = apollo(new GraphQLWsLink(ws));
  const menus = ws.iterate({ query: "subscription { myPermissions { page { name } } }" });
  await menus.next();
  await readsAndWrites(client, "SOCKET");
  await client.mutate({ mutation: gql`mutation { applyPolicy(input: { pages: [{ name: "Live" }] }) { changes } }` });
  assert.ok((await menus.next()).value.data.myPermissions.some(({ page }) => page.name === "Live"));
  const closed = new Promise((resolve) => ws.on("closed", resolve));
  await menus.return();
  await closed;
  assert.deepEqual(closes, [1000]);
});

test("a sign-in on a socket needs BEARER", async () => {
  const client = apollo(new GraphQLWsLink(socket()));
  await assert.rejects(client.mutate({ mutation: LOGIN, variables: { password } }), hasCode("VALIDATION"));
  const { data } = await client.mutate({ mutation: LOGIN, variables: { password, delivery: "BEARER" } });
  assert.equal((await post('{"query":"{me{nick}}"}', data.login.token)).data.me.nick, "admin");
});

for (const [name, exchanges] of [["PLAIN", []], ["PERSISTED", [persistedExchange()]]]) {
  test(`urql, ${name}`, async () => {
    const ws = socket({ connectionParams: headers });
    const forwardSubscription = (request) => ({ subscribe: (sink) => ({ unsubscribe: ws.subscribe(request, sink) }) });
    const client = new urql.Client({
      url,
      fetchOptions: { headers },
      exchanges: [urql.cacheExchange, ...exchanges, urql.fetchExchange, urql.subscriptionExchange({ forwardSubscription })],
    });
    assert.equal((await client.query(ME, {})).data.me.nick, "admin");
    assert.equal((await client.query(CAN, { page: "Wizard" })).data.can, true);
    assert.equal((await client.mutation(CREATE_ROLE, { code: name })).data.createRole.code, name);
    assert.equal((await client.query("{ nothing }", {})).error.graphQLErrors[0].extensions.code, "VALIDATION");
    const { promise, resolve } = promised();
    const subscription = client.subscription("subscription { myPermissions { update } }", {}).subscribe(resolve);
    const menu = await promise;
    subscription.unsubscribe();
    assert.equal(menu.data.myPermissions[0].update, true);
  });
}
