import { createServer } from 'node:http';
import type { Page } from '@playwright/test';
import { heading, signIn } from './support/actions';
import { listen } from './support/ports';
import { expect, test } from './support/test';

const ME = '{ me { nick } }';
const createRole = (code: string): string =>
  `mutation { createRole(input: { code: "${code}", description: "x" }) { code } }`;

/** What a script in the page can read of a request that carries the cookie. */
function post(page: Page, url: string, query: string, simple = false): Promise<string> {
  return page.evaluate(
    ({ url, body, simple }) =>
      fetch(url, {
        method: 'POST',
        credentials: 'include',
        body,
        // A simple request needs no preflight, so only the server can stop it.
        ...(simple ? { mode: 'no-cors' } : { headers: { 'Content-Type': 'application/json' } }),
      }).then(
        (response) => response.text(),
        () => 'blocked',
      ),
    { url, body: JSON.stringify({ query }), simple },
  );
}

/** The first answer to a subscription. CORS does not cover WebSockets, so this too is up to the server. */
function subscribe(page: Page, url: string): Promise<string> {
  return page.evaluate(
    (url) =>
      new Promise<string>((resolve) => {
        const socket = new WebSocket(url, 'graphql-transport-ws');
        const payload = { query: 'subscription { myPermissions { page { name } } }' };
        socket.onopen = () => socket.send('{"type":"connection_init"}');
        socket.onclose = () => resolve('closed');
        socket.onmessage = ({ data }: MessageEvent<string>) => {
          if (data.includes('connection_ack'))
            socket.send(JSON.stringify({ type: 'subscribe', id: '1', payload }));
          else resolve(data);
        };
      }),
    url.replace('http', 'ws'),
  );
}

test("a page from an origin that is not allowed cannot act with the user's cookie", async ({
  page,
  context,
  portero,
  admin,
}) => {
  const url = `${portero.url}/graphql`;
  await signIn(page, 'admin');
  // The same requests work from the console, so the origin is what stops them below.
  expect(await post(page, url, ME)).toContain('admin');
  expect(await post(page, url, createRole('allowed'))).toContain('allowed');
  expect(await subscribe(page, url)).toContain('AdminUsers');

  // Another port of the same host is the same site: SameSite does not help, and the cookie is sent.
  const server = createServer((_, response) =>
    response.setHeader('Content-Type', 'text/html').end('<p>Elsewhere'),
  );
  const stranger = await context.newPage();
  await stranger.goto(`http://127.0.0.1:${await listen(server)}`);
  server.close();
  const [probe] = await Promise.all([
    stranger.waitForResponse('**/health'),
    post(stranger, `${portero.url}/health`, ME, true),
  ]);
  expect(await probe.request().headerValue('cookie')).toContain('portero_session');

  expect(await post(stranger, url, ME)).toBe('blocked');
  expect(await post(stranger, url, createRole('json'))).toBe('blocked');
  await post(stranger, url, createRole('simple'), true);
  await post(stranger, url, 'mutation { logout }', true);
  expect(await subscribe(stranger, url)).toMatch(/^closed$|UNAUTHENTICATED/);
  await stranger.evaluate(
    (link) => fetch(link, { mode: 'no-cors', credentials: 'include' }).then(String, String),
    `${url}?query=${encodeURIComponent(createRole('get'))}`,
  );

  expect(await admin.run('{ roles { nodes { code } } }')).toEqual({
    roles: { nodes: [{ code: 'allowed' }] },
  });
  await page.reload();
  await expect(heading(page)).toHaveText('Welcome, admin');
});
