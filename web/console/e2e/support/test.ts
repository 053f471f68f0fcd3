import { test as base, type BrowserContext, expect, type Page } from '@playwright/test';
import { Api, PASSWORD } from './api';
import { type Mail, Mailbox, smtpServer } from './mailbox';
import { BINARY, Portero, type Settings } from './portero';
import { freePort, listen } from './ports';
import { type ServedBy, type Site, sites } from './site';

const NO_CONSOLE = `${BINARY} has no console. Build it with one, or set SERVED_BY=folder to test dist/.`;

export interface Options {
  servedBy: ServedBy;
}

interface WorkerFixtures extends Options {
  site: Site;
}

interface Fixtures {
  /** The program to run. */
  binary: string;
  /** Laid over the usual settings; undefined removes one. */
  settings: Settings;
  mailbox: Mailbox;
  /** A new server with an empty database, for every test. */
  portero: Portero;
  /** The API, as the first admin. */
  admin: Api;
  /** A second browser, with cookies of its own. */
  otherPage: Page;
}

/** Fails on what a page must never do, and has `page.goto('/users')` start from the console's own address. */
async function watched(context: BrowserContext, site: Site, run: () => Promise<void>): Promise<void> {
  const errors: string[] = [];
  context.on('weberror', (error) => errors.push(error.error().message));
  context.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) errors.push(message.text());
  });
  context.on('page', (page) => {
    const goto = page.goto.bind(page);
    page.goto = (url, options) => goto(url.startsWith('/') ? site.consoleUrl + url : url, options);
  });
  await run();
  expect(errors, 'uncaught errors, and breaches of the content security policy').toEqual([]);
}

export const test = base.extend<Fixtures, WorkerFixtures>({
  servedBy: ['binary', { option: true, scope: 'worker' }],
  binary: [BINARY, { option: true }],
  settings: [{}, { option: true }],

  site: [
    async ({ servedBy }, use) => {
      const site = await sites[servedBy](await freePort());
      await use(site);
      await site.close?.();
    },
    { scope: 'worker' },
  ],

  baseURL: ({ site }, use) => use(`${site.consoleUrl}/`),

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  mailbox: async ({}, use) => {
    const mails: Mail[] = [];
    const server = smtpServer((mail) => mails.push(mail));
    await use(new Mailbox(`smtp://127.0.0.1:${await listen(server)}`, mails));
    server.close();
  },

  portero: [
    async ({ site, binary, settings, mailbox }, use, info) => {
      const portero = new Portero(
        site.porteroPort,
        {
          PORTERO_INITIAL_PASS: PASSWORD,
          PORTERO_SMTP_URL: mailbox.url,
          PORTERO_MAIL_FROM: 'portero@example.com',
          ...site.settings,
          ...settings,
        },
        binary,
      );
      try {
        await portero.start();
        if (
          binary === BINARY &&
          site.consoleUrl.endsWith('/console') &&
          portero.log.includes('not in this build')
        ) {
          throw new Error(NO_CONSOLE);
        }
        await use(portero);
        if (info.status !== info.expectedStatus) await info.attach('server log', { body: portero.log });
      } finally {
        await portero.remove();
      }
    },
    { auto: true },
  ],

  admin: async ({ request, portero }, use) => use(await new Api(request, portero.url).signIn('admin')),

  context: ({ context, site }, use) => watched(context, site, () => use(context)),

  otherPage: async ({ browser, site }, use) => {
    const context = await browser.newContext();
    await watched(context, site, async () => use(await context.newPage()));
    await context.close();
  },
});

export { expect };
