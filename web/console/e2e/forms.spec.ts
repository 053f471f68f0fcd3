import type { Page } from '@playwright/test';
import { button, field, inDialog, pick, signIn, submit } from './support/actions';
import { expect, test } from './support/test';

/** Keeps the page's queries waiting, as a slow network would, until the returned function is called. */
async function holdQueries(page: Page): Promise<() => void> {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/graphql', async (route) => {
    if (!route.request().postData()?.includes('mutation ')) await released;
    await route.continue();
  });
  return release;
}

test("saved values replace what was sent, and leave what was typed into a user's details since", async ({
  page,
  admin,
}) => {
  await admin.createCompanies();
  await admin.createUser('ana', { password: null });
  await signIn(page, 'admin', '/users/ana');
  await pick(page, 'Company', 'Acme');
  const release = await holdQueries(page);
  await submit(page, 'Save details', { Email: 'Ana@Example.com', Level: '5' });
  await expect.poll(() => admin.run('{ user(nick: "ana") { level } }')).toEqual({ user: { level: 5 } });

  await field(page, 'Level').fill('7');
  await pick(page, 'Company', 'Bolt');
  release();
  await expect(field(page, 'Email')).toHaveValue('ana@example.com');
  await expect(field(page, 'Level')).toHaveValue('7');
  await expect(field(page, 'Company')).toHaveValue('Bolt');

  await button(page, 'Save details').click();
  await expect
    .poll(() => admin.run('{ user(nick: "ana") { email level company { id } } }'))
    .toEqual({ user: { email: 'ana@example.com', level: 7, company: { id: 2 } } });
});

test("another admin's change arrives in the untouched fields only", async ({ page, admin }) => {
  await admin.createCompanies();
  await admin.createUser('ana', { password: null });
  await signIn(page, 'admin', '/users/ana');
  await field(page, 'Email').fill('ana@example.com');
  await admin.run(
    'mutation { updateUser(nick: "ana", input: { level: 9, companyId: 1, warehouse: "MAD" }) { nick } }',
  );
  // Any write has the screen read again.
  await inDialog(page, 'Disable');
  await expect(field(page, 'Level')).toHaveValue('9');
  await expect(field(page, 'Company')).toHaveValue('Acme');
  await expect(field(page, 'Warehouse')).toHaveValue('Madrid');
  await expect(field(page, 'Email')).toHaveValue('ana@example.com');
});
