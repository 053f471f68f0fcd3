/// <reference types="node" />
import { type Dispatcher, Pool } from 'undici';

export interface Reply {
  status: number;
  text: string;
}

export type Call = (headers: [string, string][], body?: string) => Promise<Reply>;

/** Less than servers and proxies usually keep an idle connection. */
const IDLE_MS = 4000;
const CLOSED = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];

/** Requests to one URL: a GET, or with a body a POST. `fetch` and `node:http` would take several times the CPU. */
export function callsTo(address: string, timeoutMs: number): Call {
  const url = new URL(address);
  const pool = new Pool(url.origin, { keepAliveTimeout: IDLE_MS, keepAliveMaxTimeout: IDLE_MS });
  const path = url.pathname + url.search;

  return (pairs, body) =>
    new Promise((resolve, reject) => {
      const [method, headers] = [body === undefined ? 'GET' : 'POST', pairs.flat()];
      let running: Dispatcher.DispatchController | undefined;
      let late: Error | undefined;
      const timer = setTimeout(() => {
        reject((late = new Error(`${address} did not answer in ${timeoutMs} ms.`)));
        running?.abort(late);
      }, timeoutMs);

      function send(mayRepeat: boolean): void {
        const parts: Buffer[] = [];
        let status = 0;
        pool.dispatch(
          { method, path, headers, body: body ?? null },
          {
            onRequestStart(controller) {
              running = controller;
              if (late) controller.abort(late);
            },
            onResponseStart: (_, statusCode) => void (status = statusCode),
            onResponseData: (_, part) => void parts.push(part),
            onResponseEnd() {
              clearTimeout(timer);
              resolve({ status, text: Buffer.concat(parts).toString() });
            },
            onResponseError(_, error: NodeJS.ErrnoException) {
              // The server may have closed a kept connection just now.
              if (mayRepeat && !late && CLOSED.includes(error.code ?? '')) {
                send(false);
              } else {
                clearTimeout(timer);
                reject(error);
              }
            },
          },
        );
      }
      send(method === 'GET');
    });
}
