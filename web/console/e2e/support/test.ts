import { join } from 'node:path';
import { test as base, type BrowserContext, expect, type Page } from '@playwright/test';
import { createServer } from 'vite';
import { Api, PASSWORD } from './api';
import { smtpServer } from './mailbox';
import { CONSOLE_DIR, Portero, type Settings } from './portero';
import { freePort, listen } from './ports';

export interface Options {
  servedBy: 'portero' | 'vite';
}

interface WorkerFixtures extends Options {
  site: { porteroPort: number; consoleUrl: string };
}

interface Fixtures {
  /** Laid over the usual settings; undefined removes one. */
  settings: Settings;
  mailbox: { url: string; mails: string[] };
  /** A new server with an empty database, for every test. */
  portero: Portero;
  /** The API, as the first admin. */
  admin: Api;
  /** A second browser, with cookies of its own. */
  otherPage: Page;
}

async function withoutCrashes(context: BrowserContext, run: () => Promise<void>): Promise<void> {
  const errors: string[] = [];
  context.on('weberror', (error) => errors.push(error.error().message));
  await run();
  expect(errors, 'uncaught errors in the page').toEqual([]);
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  servedBy: ['portero', { option: true, scope: 'worker' }],
  settings: [{}, { option: true }],

  site: [
    async ({ servedBy }, use) => {
      const porteroPort = await freePort();
      const porteroUrl = `http://127.0.0.1:${porteroPort}`;
      if (servedBy === 'portero') return use({ porteroPort, consoleUrl: porteroUrl });
      process.env.VITE_PORTERO_URL = porteroUrl;
      const port = await freePort();
      const vite = await createServer({
        root: CONSOLE_DIR,
        logLevel: 'warn',
        server: { host: '127.0.0.1', port, watch: null },
      });
      await vite.listen();
      await use({ porteroPort, consoleUrl: `http://127.0.0.1:${port}` });
      await vite.close();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ site }, use) => use(site.consoleUrl),

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  mailbox: async ({}, use) => {
    const mails: string[] = [];
    const server = smtpServer((mail) => mails.push(mail));
    await use({ url: `smtp://127.0.0.1:${await listen(server)}`, mails });
    server.close();
  },

  portero: [
    async ({ site, servedBy, settings, mailbox }, use, info) => {
      const portero = new Portero(site.porteroPort, {
        PORTERO_INITIAL_PASS: PASSWORD,
        PORTERO_SMTP_URL: mailbox.url,
        PORTERO_MAIL_FROM: 'portero@example.com',
        PORTERO_RESET_URL: `${site.consoleUrl}/reset-password#{token}`,
        ...(servedBy === 'vite'
          ? { PORTERO_ALLOWED_ORIGINS: site.consoleUrl }
          : { PORTERO_STATIC_DIR: join(CONSOLE_DIR, 'dist') }),
        ...settings,
      });
      try {
        await portero.start();
        await use(portero);
        if (info.status !== info.expectedStatus) await info.attach('server log', { body: portero.log });
      } finally {
        await portero.remove();
      }
    },
    { auto: true },
  ],

  admin: async ({ request, portero }, use) => use(await new Api(request, portero.url).signIn('admin')),

  context: ({ context }, use) => withoutCrashes(context, () => use(context)),

  otherPage: async ({ browser }, use) => {
    const context = await browser.newContext();
    await withoutCrashes(context, async () => use(await context.newPage()));
    await context.close();
  },
});

export { expect };
