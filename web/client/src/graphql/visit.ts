import { type GraphQLResolveInfo, OperationTypeNode } from 'graphql';
import type { GuardOptions } from '../server/check.js';
import { credentialsOf, type Incoming, isForeign } from '../server/incoming.js';
import { FOREIGN, Nobody, SIGNED_OUT } from './errors.js';
import { type Period, periodsOf } from './period.js';
import { type Credentials, Remote } from './remote.js';
import { type Caller, callerOf } from './viewer.js';

const { QUERY, MUTATION } = OperationTypeNode;

export type Who = Caller | Nobody;

/** What one answer of Portero's serves: a query, one field of a mutation, or one event. */
interface Visit {
  context: unknown;
  who: Who | Promise<Who>;
  /** A list that is streamed may go on for ever, and its answer must not. */
  period: Period;
  /** The root fields that have begun. If one begins again, an execution is being repeated with the same variables. */
  roots: Set<string | number>;
  /** For a mutation, how many requests its context had made when Portero was asked. */
  requests: number | undefined;
}

/** What has happened on one context, which operations may share. */
interface History {
  /** How often Portero has been asked who is there. */
  asked: number;
  /** Which of those questions gave the context its viewer. */
  answered: number;
  /** How often resolvers have used `viewer.request`. Each time may have changed the caller's rights. */
  requests: number;
}

const histories = new WeakMap<object, History>();

function historyOf(context: unknown): History {
  let history = histories.get(context as object);
  if (!history) histories.set(context as object, (history = { asked: 0, answered: 0, requests: 0 }));
  return history;
}

function serves(visit: Visit, context: unknown, { path }: GraphQLResolveInfo): boolean {
  if (visit.context !== context || visit.period.isOver) return false;
  if (!path.prev && visit.roots.has(path.key)) return false;
  return visit.requests === undefined || visit.requests === historyOf(context).requests;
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

/** A socket's message can hold anything. Portero reads 64 KB of headers, and there are at most two of these. */
function fitsInHeader(value: string): boolean {
  return value.length <= 30_000 && !/[^\t -~\x80-\xff]/.test(value);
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
  private readonly period: () => Period;

  constructor(
    private readonly options: GuardOptions,
    private readonly pages: Set<string> | undefined,
    recheckMs: number,
  ) {
    this.period = periodsOf(recheckMs);
    this.remote = new Remote(options, pages);
  }

  /** A promise only until the answer is there, so that the rows of a list wait for nothing. */
  whoIs(context: unknown, info: GraphQLResolveInfo): Who | Promise<Who> {
    let visit = (keyOf(info) as Record<symbol, Visit | undefined>)[this.slot];
    if (!visit || !serves(visit, context, info)) visit = this.begin(context, info, this.ask(context));
    if (!info.path.prev) visit.roots.add(info.path.key);
    return visit.who;
  }

  /** From now on, this answer serves the visit that the field belongs to. */
  begin(context: unknown, info: GraphQLResolveInfo, who: Who | Promise<Who>): Visit {
    const requests = info.operation.operation === MUTATION ? historyOf(context).requests : undefined;
    const visit: Visit = { context, who, period: this.period(), roots: new Set(), requests };
    if (who instanceof Promise) visit.who = who.then((known) => (visit.who = known));
    // Not enumerable, so that a copy of the variables has no visit.
    Object.defineProperty(keyOf(info), this.slot, { value: visit, configurable: true });
    return visit;
  }

  /** The context keeps the newest viewer, so that a resolver which reads it after an `await` gets no older one. */
  async ask(context: unknown): Promise<Who> {
    const { remote, pages } = this;
    const request = requestIn(context);
    const credentials = credentialsOf(request);
    const history = historyOf(context);
    const number = ++history.asked;
    const answer = await (this.refusal(request, credentials) ?? remote.viewer(credentials));
    const afterRequest = (): number => ++history.requests;
    const who =
      answer instanceof Nobody ? answer : callerOf(answer, { remote, credentials, pages, afterRequest });
    if (number > history.answered) {
      history.answered = number;
      (context as { viewer?: unknown }).viewer = who.viewer;
    }
    return who;
  }

  /** Why Portero need not be asked. */
  private refusal(request: Incoming, credentials: Credentials): Nobody | undefined {
    const values = Object.values(credentials);
    if (values.length === 0 || !values.every(fitsInHeader)) return SIGNED_OUT;
    // For queries too: a server's CORS may well let any page read the answer.
    return isForeign(request, this.options.allowedOrigins ?? []) ? FOREIGN : undefined;
  }
}
