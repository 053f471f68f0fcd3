import { type Exchange, makeOperation, type Operation, type OperationResult } from 'urql';
import { makeSubject, merge, pipe, tap } from 'wonka';
import { describeError } from './errors';

const SESSION_CODES = ['UNAUTHENTICATED', 'PASSWORD_CHANGE_REQUIRED', 'TWO_FACTOR_SETUP_REQUIRED'];

/** Marks the query that is run again when any other operation finds the session ended or held up. */
export const SESSION_QUERY = { isSessionQuery: true };

const onScreen = new Map<number, Operation>();
const repeats = makeSubject<Operation>();

const listeners = new Set<() => void>();
let refreshes = 0;

/** With `refreshCount`, for what is read by several requests and so is no one query on screen. */
export function onRefresh(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function refreshCount(): number {
  return refreshes;
}

/** Runs the queries on screen again. Their old data stays until the new arrives. */
export function refresh(): void {
  repeat(() => true);
  refreshes++;
  for (const listener of listeners) listener();
}

function repeat(only: (query: Operation) => boolean): void {
  for (const query of [...onScreen.values()].filter(only)) {
    // A request still under way is cancelled, or its older answer could land last.
    repeats.next(makeOperation('teardown', query, query.context));
    repeats.next(query);
  }
}

function track(operation: Operation): void {
  if (operation.kind === 'query') onScreen.set(operation.key, operation);
  if (operation.kind === 'teardown') onScreen.delete(operation.key);
}

function isSessionQuery(operation: Operation): boolean {
  return operation.context.isSessionQuery === true;
}

function react({ operation, error }: OperationResult): void {
  if (!error) {
    if (operation.kind === 'mutation') refresh();
  } else if (!isSessionQuery(operation) && SESSION_CODES.includes(describeError(error).code)) {
    repeat(isSessionQuery);
  }
}

/** Keeps the screen true after every mutation, so that no component has to say what a write affects. */
export const refreshExchange: Exchange =
  ({ forward }) =>
  (operations) =>
    pipe(forward(merge([pipe(operations, tap(track)), repeats.source])), tap(react));
