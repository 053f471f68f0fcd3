// The server whose /graphql address is the first argument.
import { buildClientSchema, getIntrospectionQuery } from "graphql";

export const url = process.argv[2];

export async function post(body, token) {
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  return (await fetch(url, { method: "POST", headers, body })).json();
}

export async function schema() {
  return buildClientSchema((await post(JSON.stringify({ query: getIntrospectionQuery() }))).data);
}
