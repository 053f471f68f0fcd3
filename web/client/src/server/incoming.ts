/** A `Request`, or a request of Node's, such as Express and Fastify have. */
export interface Incoming {
  method?: string | undefined;
  headers: { get: (name: string) => string | null } | Record<string, string | string[] | undefined>;
}

function header({ headers }: Incoming, name: string): string | undefined {
  const value =
    typeof headers.get === 'function' ? headers.get(name) : (headers as Record<string, unknown>)[name];
  return typeof value === 'string' ? value : undefined;
}

function hasBearer(request: Incoming): boolean {
  return /^Bearer \S/i.test(header(request, 'authorization') ?? '');
}

/** All that Portero is told of a request. */
export function credentialsOf(request: Incoming): Record<string, string> {
  const authorization = header(request, 'authorization');
  const cookie = hasBearer(request) ? undefined : header(request, 'cookie');
  const credentials: Record<string, string> = {};
  if (authorization) credentials.authorization = authorization;
  if (cookie) credentials.cookie = cookie;
  return credentials;
}

/** Whether another origin's page is writing with the user's cookie, which the check route does not look at. */
export function isForeignWrite(request: Incoming, allowedOrigins: string[]): boolean {
  // No CORS keeps a page from reading and writing on a WebSocket, which begins as a GET.
  const isUpgrade = ['upgrade', 'sec-websocket-key'].some((name) => header(request, name) !== undefined);
  if (!isUpgrade && ['GET', 'HEAD', 'OPTIONS'].includes(request.method ?? '')) return false;
  return isForeign(request, allowedOrigins);
}

/** Whether a request's cookie, if it has one, was sent by another origin's page. */
export function isForeign(request: Incoming, allowedOrigins: string[]): boolean {
  // The cookie is not sent on beside a bearer token.
  if (hasBearer(request)) return false;
  const origin = header(request, 'origin');
  if (origin && allowedOrigins.includes(origin)) return false;
  const site = header(request, 'sec-fetch-site');
  if (site) return site !== 'same-origin' && site !== 'none';
  return origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === header(request, 'host'));
}
