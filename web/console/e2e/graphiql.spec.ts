import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { CONSOLE_DIR } from './support/portero';
import { expect, test } from './support/test';

const PACKAGES = join(CONSOLE_DIR, 'test-results/graphiql-packages');
const CDN = 'https://cdn.jsdelivr.net/npm/**';

// As on a first run: the default password, and no app of one's own.
const FIRST_RUN = { PORTERO_INITIAL_PASS: undefined, PORTERO_STATIC_DIR: undefined };

/** What each opening tab must answer. */
const TOUR = [
  /"status": "PASSWORD_CHANGE_REQUIRED"/,
  /"changePassword": true/,
  /"title": "Customers"/,
  /"allowDelete": false/,
  /"nick": "seller"/,
  /"update": true,.*"delete": false,.*PERMISSION_NOT_GRANTED/,
  /"myPermissions".*"ListCustomer"/,
];

// The folder that `npm install` would make. In the workspace, the packages are in several.
test.beforeAll(() => {
  const require = createRequire(join(CONSOLE_DIR, '../graphiql/package.json'));
  rmSync(PACKAGES, { recursive: true, force: true });
  mkdirSync(PACKAGES, { recursive: true });
  for (const name of ['graphiql', 'react', 'react-dom']) {
    symlinkSync(dirname(require.resolve(`${name}/package.json`)), join(PACKAGES, name));
  }
});

const result = (page: Page): Locator => page.getByRole('region', { name: 'Result Window' });

async function expectSchema(page: Page): Promise<void> {
  await page.getByRole('button', { name: 'Show Documentation Explorer' }).click();
  await page.getByRole('link', { name: 'Query', exact: true }).first().click();
  await expect(page.getByRole('link', { name: 'canMany', exact: true })).toBeVisible();
}

/** Plays the CDN with the npm packages, so that the tests need no network. */
async function serveCdn(page: Page): Promise<void> {
  await page.route(CDN, (route) => {
    const file = new URL(route.request().url()).pathname.replace(/^\/npm\/([^@]+)@[^/]+/, '$1');
    return route.fulfill({ path: join(PACKAGES, file), headers: { 'Access-Control-Allow-Origin': '*' } });
  });
}

async function expectAdvice(page: Page): Promise<void> {
  await expect(page.getByRole('heading')).toHaveText('GraphiQL did not load');
  await expect(page.getByRole('main')).toContainText(/npm install .*graphiql@.*PORTERO_GRAPHIQL_ASSETS/s);
}

test.describe('from a local folder', () => {
  // The editor renders only the lines in view.
  test.use({
    settings: { ...FIRST_RUN, PORTERO_GRAPHIQL_ASSETS: PACKAGES },
    viewport: { width: 1400, height: 1400 },
  });

  test('GraphiQL loads its schema, runs its opening tabs in order and receives an event', async ({
    page,
  }) => {
    const complaints: string[] = [];
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    await page.goto('/');
    await expect(page).toHaveURL('/graphiql');
    await expectSchema(page);

    const tabs = page
      .getByRole('tablist', { name: 'Select active operation' })
      .locator('.graphiql-tab-button');
    await expect(tabs).toHaveCount(TOUR.length);
    for (const [index, answer] of TOUR.entries()) {
      await tabs.nth(index).click();
      // GraphiQL learns a tab's operation on a 100 ms timer. A longer one in the same page fires after it.
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
      await page.getByRole('button', { name: 'Execute query' }).click();
      await expect(result(page)).toContainText(new RegExp(answer, 's'));
      await expect(result(page)).not.toContainText('"errors"');
    }

    await page.request.post('/graphql', {
      data: { query: 'mutation { savePage(input: { name: "ListSupplier" }) { name } }' },
      headers: { Origin: new URL(page.url()).origin },
    });
    await expect(result(page)).toContainText('ListSupplier');
    expect(complaints, 'console errors, such as those of the content security policy').toEqual([]);
  });
});

test.describe('from the CDN', () => {
  test.use({ settings: FIRST_RUN });

  test('the pinned files load under the content security policy', async ({ page }) => {
    await serveCdn(page);
    const response = await page.goto('/graphiql');
    expect(response?.headers()['content-security-policy']).toContain("default-src 'none'");
    await expectSchema(page);
  });

  test('a file that is not the pinned one does not run', async ({ page }) => {
    await serveCdn(page);
    await page.route('**/graphiql.min.js', (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: 'document.title = "changed"',
        headers: { 'Access-Control-Allow-Origin': '*' },
      }),
    );
    await page.goto('/graphiql');
    await expectAdvice(page);
    await expect(page).toHaveTitle(/GraphiQL/);
  });

  test('without the CDN, the page says what to do', async ({ page }) => {
    await page.route(CDN, (route) => route.abort());
    await page.goto('/graphiql');
    await expectAdvice(page);
  });

  test('without only the style sheet, the page says so too', async ({ page }) => {
    await serveCdn(page);
    await page.route('**/graphiql.min.css', (route) => route.abort());
    await page.goto('/graphiql');
    await expectAdvice(page);
  });
});

test.describe('turned off', () => {
  test.use({ settings: { ...FIRST_RUN, PORTERO_GRAPHIQL: 'false' } });

  test('the page is gone and the API stays', async ({ request }) => {
    expect((await request.get('/graphiql')).status()).toBe(404);
    const response = await request.post('/graphql', { data: { query: '{ me { nick } }' } });
    expect(await response.json()).toEqual({ data: { me: null } });
  });
});
