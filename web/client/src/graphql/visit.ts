import { type GraphQLResolveInfo, OperationTypeNode } from 'graphql';
import type { GuardOptions } from '../server/check.js';
import { credentialsOf, type Incoming, isForeign } from '../server/incoming.js';

import { FOREIGN, Nobody, SIGNED_OUT } from './errors.js';
import { Remote } from './remote.js';
import { type Caller, callerOf } from './viewer.js';

const { QUERY, MUTATION } = OperationTypeNode;

export type Who = Caller | Nobody;

/** What one answer of Portero's serves: a query, one field of a mutation, or one event. */
export interface Visit {
  context: unknown;
  who: Who | Promise<Who>;
  /** The root fields that have begun. If one begins again, an execution is being repeated with the same variables. */
  roots: Set<string | number>;
  /** For a mutation, how many requests its context had made when Portero was asked. */
  requests?: number | undefined;
}

/** How often resolvers have used `viewer.request`, by their context. Each time may have changed the caller's rights. */
const requestsMade = new WeakMap<object, number>();

function requestCount(context: unknown): number {
  return requestsMade.get(context as object) ?? 0;
}

function serves(visit: Visit, context: unknown, { path }: GraphQLResolveInfo): boolean {
  if (visit.context !== context || (!path.prev && visit.roots.has(path.key))) return false;
  return visit.requests === undefined || visit.requests === requestCount(context);
}

interface Context {
  request?: Incoming;
  req?: Incoming;
  /** These two are graphql-ws's. */
  extra?: { request?: Incoming };
  connectionParams?: Record<string, unknown>;
}

function requestIn(context: unknown): Incoming {
  const { request, req, extra, connectionParams } = (context ?? {}) as Context;
  // A browser cannot give a WebSocket a header.
  const authorization = connectionParams?.authorization ?? connectionParams?.Authorization;
  if (typeof authorization === 'string' && authorization) return { headers: { authorization } };
  const found = [request, req, extra?.request].find((each) => each?.headers);
  if (!found)
    throw new Error("Portero's guard needs the HTTP request in the context, as `request` or `req`.");
  return found;
}

/**
 * A context can outlive an operation, as on a WebSocket, so it cannot say how long an answer holds. Each execution has
 * variables of its own, and each of its root fields a path.
 */
function keyOf(info: GraphQLResolveInfo): object {
  if (info.operation.operation === QUERY) return info.variableValues;
  let { path } = info;
  while (path.prev) path = path.prev;
  return path;
}

/** Calls the app's code with this visit's viewer in the context, which other visits may share. */
export function withViewer<Result>(context: unknown, who: Who, call: () => Result): Result {
  const shared = context as { viewer?: unknown };
  const newest = shared.viewer;
  shared.viewer = who.viewer;
  try {
    return call();
  } finally {
    shared.viewer = newest;
  }
}

/** Asks Portero who is there, once for each visit. */
export class Visits {
  /** Under which a visit is kept on its key. In a `WeakMap`, each request would outlive a garbage collection. */
  private readonly slot = Symbol('visit');
  private readonly remote: Remote;
  /** Which question, by its number, gave each context its viewer. */
  private readonly newest = new WeakMap<object, number>();
  private asked = 0;

  constructor(
    private readonly options: GuardOptions,
    private readonly pages: Set<string> | undefined,
  ) {
    this.remote = new Remote(options, pages);
  }

  /** A promise only until the answer is there, so that the rows of a list wait for nothing. */
  whoIs(context: unknown, info: GraphQLResolveInfo): Who | Promise<Who> {
    const key = keyOf(info);
    const known = (key as Record<symbol, Visit | undefined>)[this.slot];
    const visit = known && serves(known, context, info) ? known : this.visit(key, context, info);
    if (!info.path.prev) visit.roots.add(info.path.key);
    return visit.who;
  }

  /** Not enumerable, so that a copy of the variables has no visit. */
  private keep(key: object, visit: Visit): Visit {
    Object.defineProperty(key, this.slot, { value: visit, configurable: true });
    return visit;
  }

  private visit(key: object, context: unknown, info: GraphQLResolveInfo): Visit {
    const requests = info.operation.operation === MUTATION ? requestCount(context) : undefined;
    const who = this.ask(context).then((known) => (visit.who = known));
    const visit: Visit = this.keep(key, { context, who, roots: new Set(), requests });
    return visit;
  }

  /** For an event that has just been judged. */
  begin(context: unknown, info: GraphQLResolveInfo, who: Who): void {
    this.keep(keyOf(info), { context, who, roots: new Set() });
  }

  /** The context keeps the newest viewer, so that a resolver which reads it after an `await` gets no older one. */
  async ask(context: unknown): Promise<Who> {
    const [number, shared] = [++this.asked, context as { viewer?: unknown }];
    const who = await this.identify(context);
    if (number > (this.newest.get(shared) ?? 0)) {
      this.newest.set(shared, number);
      shared.viewer = who.viewer;
    }
    return who;
  }

  private async identify(context: unknown): Promise<Who> {
    const request = requestIn(context);
    const credentials = credentialsOf(request);
    // What comes from a socket's message may be no header's value.
    const values = Object.values(credentials);
    if (values.length === 0 || values.some((value) => /[^\t -~\x80-\xff]/.test(value))) return SIGNED_OUT;
    // For queries too: a server's CORS may well let any page read the answer.
    if (isForeign(request, this.options.allowedOrigins ?? [])) return FOREIGN;
    const { remote, pages } = this;
    const afterRequest = (): void => void requestsMade.set(context as object, requestCount(context) + 1);
    const answer = await remote.viewer(credentials);
    return answer instanceof Nobody ? answer : callerOf(answer, { remote, credentials, pages, afterRequest });
  }
}
