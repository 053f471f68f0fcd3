// For tests that run a guarded schema with no HTTP server before it. Each file that imports this has a Portero of its own.
import { after } from "node:test";
import { buildSchema, graphql } from "graphql";
import { guardSchema, ruleTypeDefs } from "portero-client/graphql";
import { start } from "./portero.js";

export const portero = await start();
after(portero.stop);
export const guarded = (sdl, options) => guardSchema(buildSchema(ruleTypeDefs + sdl), { url: portero.url, ...options });
export const run = (schema, { headers }, source, rootValue) =>
  graphql({ schema, source, rootValue, contextValue: { req: { headers } } });
