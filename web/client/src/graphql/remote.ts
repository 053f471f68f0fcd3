import type { GuardOptions } from '../server/check.js';
import { routeOf } from '../url.js';
import { AWAY, failure, Nobody, SIGNED_OUT } from './errors.js';
import { type Call, callsTo } from './http.js';
import type { Answer } from './rights.js';

export type Credentials = Record<string, string>;

interface Reply<Data> {
  data?: Data | null;
  errors?: { message: string; extensions?: { code?: string } }[];
}

/** The calls to Portero. Whatever goes wrong with one is told to `onError`, and is `UNAVAILABLE` to the caller. */
export class Remote {
  private readonly viewerUrl: string;
  private readonly getViewer: Call;
  private readonly post: Call;
  private readonly onError: (cause: unknown) => void;

  constructor({ url, timeoutMs = 5000, onError = console.error }: GuardOptions, pages?: Set<string>) {
    const query = pages ? `&pages=${encodeURIComponent([...pages].join())}` : '';
    this.viewerUrl = `${routeOf(url, 'portero/viewer')}?rights=text${query}`;
    this.getViewer = callsTo(this.viewerUrl, timeoutMs);
    this.post = callsTo(routeOf(url, 'graphql'), timeoutMs);
    this.onError = onError;
  }

  async viewer(credentials: Credentials): Promise<Answer | Nobody> {
    try {
      const { status, text } = await this.getViewer(credentials);
      if (status === 401) return SIGNED_OUT;
      if (status !== 200 && status !== 403)
        throw new Error(`${this.viewerUrl} gave ${status}: ${text.slice(0, 300)}`);
      const body = JSON.parse(text) as Partial<Answer> & { code?: string; message?: string };
      if (status === 403 && body.code && body.message) return new Nobody(body.code, body.message);
      if (status === 200 && body.user?.id && typeof body.rights === 'string' && body.companies)
        return body as Answer;
      throw new Error(`What answers at ${this.viewerUrl} is not Portero.`);
    } catch (cause) {
      this.onError(cause);
      return AWAY;
    }
  }

  /** Rejects with the first error, unless it has the code `passedOver`. */
  async request<Data>(credentials: Credentials, operation: object, passedOver?: string): Promise<Data> {
    let reply: Reply<Data>;
    try {
      const headers = { ...credentials, 'content-type': 'application/json' };
      const { text } = await this.post(headers, JSON.stringify(operation));
      reply = JSON.parse(text) as Reply<Data>;
    } catch (cause) {
      this.onError(cause);
      throw AWAY.error;
    }
    const error = reply.errors?.find(({ extensions }) => !passedOver || extensions?.code !== passedOver);
    if (error) throw failure(error.extensions?.code ?? 'INTERNAL', error.message, error.extensions);
    if (!reply.data) throw AWAY.error;
    return reply.data;
  }
}
