/// <reference types="node" />
import { Pool } from 'undici';

export interface Reply {
  status: number;
  text: string;
}

export type Call = (headers: Record<string, string>, body?: string) => Promise<Reply>;

/** Less than servers and proxies usually keep an idle connection. */
const IDLE_MS = 4000;
const CLOSED = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];

function textOf(parts: Buffer[]): string {
  return ((parts.length === 1 && parts[0]) || Buffer.concat(parts)).toString();
}

/** Requests to one URL: a GET, or with a body a POST. `fetch` and `node:http` would take several times the CPU. */
export function callsTo(address: string, timeoutMs: number): Call {
  const url = new URL(address);
  const keepAlive = { keepAliveTimeout: IDLE_MS, keepAliveMaxTimeout: IDLE_MS };
  // One timer below limits the whole call, but it cannot end a connection that is still being made.
  const timeouts = { connectTimeout: timeoutMs, headersTimeout: 0, bodyTimeout: 0 };
  const pool = new Pool(url.origin, { ...keepAlive, ...timeouts });
  const path = url.pathname + url.search;

  return (headers, body) =>
    new Promise((resolve, reject) => {
      const method = body === undefined ? 'GET' : 'POST';
      let abort: ((cause: Error) => void) | undefined;
      let late: Error | undefined;
      const timer = setTimeout(() => {
        reject((late = new Error(`${address} did not answer in ${timeoutMs} ms.`)));
        abort?.(late);
      }, timeoutMs);

      function send(mayRepeat: boolean): void {
        const parts: Buffer[] = [];
        let status = 0;
        pool.dispatch(
          { method, path, headers, body: body ?? null },
          /* eslint-disable @typescript-eslint/no-deprecated -- The newer hooks parse all headers. None is needed. */
          {
            onConnect(abortRequest) {
              abort = abortRequest;
              if (late) abort(late);
            },
            onHeaders(statusCode) {
              status = statusCode;
              return true;
            },
            onData(part) {
              parts.push(part);
              return true;
            },
            onComplete() {
              clearTimeout(timer);
              resolve({ status, text: textOf(parts) });
            },
            onError(error: NodeJS.ErrnoException) {
              // The server may have closed a kept connection just now.
              if (mayRepeat && !late && CLOSED.includes(error.code ?? '')) {
                send(false);
              } else {
                clearTimeout(timer);
                reject(error);
              }
            },
          },
          /* eslint-enable @typescript-eslint/no-deprecated */
        );
      }
      send(method === 'GET');
    });
}
