import { CombinedError } from 'urql';

export interface Problem {
  /** Portero's `extensions.code`, or `NETWORK` or `CLIENT` when the failure is not the server's. */
  code: string;
  message: string;
  /** The argument or input field at fault. Controls have the same names, so the message lands beside one. */
  field?: string;
}

/** A mistake that a form finds by itself, such as two passwords that differ. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

function waitingTime(seconds: number): string {
  const format = new Intl.RelativeTimeFormat('en');
  return seconds > 90 ? format.format(Math.ceil(seconds / 60), 'minute') : format.format(seconds, 'second');
}

export function describeError(error: unknown): Problem {
  if (error instanceof FieldError) return { code: 'CLIENT', message: error.message, field: error.field };
  if (!(error instanceof CombinedError)) {
    return { code: 'CLIENT', message: error instanceof Error ? error.message : String(error) };
  }
  const first = error.graphQLErrors[0];
  if (!first) {
    return { code: 'NETWORK', message: 'The server cannot be reached. Check your connection and try again.' };
  }
  const { code, field, retryAfter } = first.extensions as Partial<Problem> & { retryAfter?: number };
  const message =
    code === 'RATE_LIMITED' && retryAfter
      ? `Too many attempts. Try again ${waitingTime(retryAfter)}.`
      : first.message;
  return { code: code ?? 'INTERNAL', message, field };
}
