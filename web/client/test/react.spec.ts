import { bundle } from './support/bundle.js';
import { APPLY, expect, PASSWORD, test } from './support/test.js';

test("<Can> and useWhy take the provider's company unless told, and tell a plan from a role", async ({
  server,
  admin,
  page,
}) => {
  await page.goto(`${server.url}/health`);
  await page.evaluate(`window.process = { env: { NODE_ENV: 'production' } };
    ${await bundle('test/support/rightsPage.tsx')}
    PorteroClient.show('${PASSWORD}');`);
  const inFirst = [
    'own: yes',
    "another's: NOT_OWNER",
    'no company: NO_GRANT',
    'here: PERMISSION_NOT_GRANTED',
  ];
  await expect(page.locator('li')).toHaveText([...inFirst, 'told: yes', 'nested: yes']);

  await admin.request(APPLY, { toml: 'plans.free.withholds = ["ListInvoice:delete"]' });
  await admin.request('mutation { updateCompany(id: 2, input: { plan: "free" }) { id } }');
  await expect(page.locator('li')).toHaveText([...inFirst, 'told: NOT_IN_PLAN', 'nested: NOT_IN_PLAN']);
});
