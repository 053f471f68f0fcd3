import {
  button,
  dialog,
  expectFieldError,
  field,
  heading,
  inDialog,
  menu,
  rows,
  signIn,
  submit,
} from './support/actions';
import { READ_ONLY } from './support/api';
import { expect, test } from './support/test';

test('the matrix shows who gains and loses what before it saves', async ({ page, admin }) => {
  await admin.createPage('ListInvoice', 'Invoices');
  await admin.saveRole('sales', { ListInvoice: { ...READ_ONLY, allowDelete: true } });
  await admin.saveRole('managers', { ListInvoice: {} });
  await admin.createUser('ana', { roles: ['sales'] });
  // The other role gives luis everything, so this change is nothing to him.
  await admin.createUser('luis', { roles: ['sales', 'managers'] });

  await signIn(page, 'admin', '/roles/sales');
  await field(page, 'ListInvoice: Export').check();
  await field(page, 'ListInvoice: Delete').uncheck();
  await menu(page).getByText('Home').click();
  await button(dialog(page), 'Stay').click();

  await button(page, 'Review changes').click();
  await expect(rows(page, 'Effect on users').locator('th, td')).toHaveText([
    'ana',
    'ListInvoice',
    'Export',
    'Delete',
  ]);
  expect(await admin.can('ana', 'ListInvoice', 'EXPORT')).toBe(false);

  await button(page, 'Save changes').click();
  await expect(button(page, 'Review changes')).toBeHidden();
  expect(await admin.can('ana', 'ListInvoice', 'EXPORT')).toBe(true);
  expect(await admin.can('ana', 'ListInvoice', 'DELETE')).toBe(false);
});

test("the matrix lists every page, and keeps someone else's change to another row", async ({
  page,
  admin,
}) => {
  const pages = Array.from({ length: 250 }, (_, number) => ({ name: `Report${number + 100}` }));
  await admin.run(
    'mutation ($pages: [PageInput!]!) { applyPolicy(input: { pages: $pages }) { affectedUsers } }',
    { pages },
  );
  await admin.saveRole('sales');
  await admin.createUser('ana', { roles: ['sales'] });
  await signIn(page, 'admin', '/roles/sales');
  await field(page, 'Find a page').fill('report349');
  await field(page, 'Report349: Open').check();
  await admin.saveRole('sales', { Report100: READ_ONLY });

  await inDialog(page, 'Review changes', 'Save changes');
  await expect(dialog(page)).toBeHidden();
  expect(await admin.can('ana', 'Report349')).toBe(true);
  expect(await admin.can('ana', 'Report100')).toBe(true);
});

test('a writer is told which right they cannot hand out', async ({ page, admin }) => {
  await admin.saveRole('editors', { AdminRoles: { ...READ_ONLY, allowUpdate: true } });
  await admin.createUser('ana', { roles: ['editors'] });
  await signIn(page, 'ana', '/roles/editors');
  await field(page, 'AdminAudit: Open').check();
  await button(page, 'Review changes').click();
  await expect(dialog(page).getByRole('alert')).toContainText('AdminAudit');
  await expect(button(page, 'Save changes')).toBeHidden();
});

test("markup in a role's description stays text", async ({ page }) => {
  const markup = '<img src=x onerror="document.body.remove()"><b>R&D</b>';
  const expectText = async (): Promise<void> => {
    await expect(page.getByRole('main')).toContainText(markup);
    await expect(page.getByRole('main').locator('img, b')).toHaveCount(0);
  };
  await signIn(page, 'admin', '/roles');
  await inDialog(page, 'New role', 'Create role', { Code: 'r&d', Description: markup });
  await expectFieldError(field(page, 'Code'), /20/);
  await submit(page, 'Create role', { Code: 'research' });
  await expect(heading(page)).toHaveText('research');
  await expectText();

  for (const path of ['/roles', '/audit']) {
    await page.goto(path);
    await expectText();
  }
  await page.goto('/users/admin');
  await inDialog(page, 'Add role', 'Add role', { Role: 'research' });
  await expect(dialog(page)).toBeHidden();
  await expectText();
});

test('a role is edited and deleted', async ({ page, admin }) => {
  await admin.saveRole('sales');
  await signIn(page, 'admin', '/roles/sales');
  await inDialog(page, 'Edit', 'Save', { Description: 'Field sales' });
  await expect(page.getByText('Field sales')).toBeVisible();
  await inDialog(page, 'Delete');
  await expect(page.getByText('No roles yet')).toBeVisible();
});

test('"why?" names the role that decides, and minds the owner', async ({ page, admin }) => {
  await admin.createPage('ListInvoice', 'Invoices');
  await admin.saveRole('sales', { ListInvoice: { allowDelete: false, onlyOwnerData: true } });
  await admin.createUser('ana', { roles: ['sales'] });
  await signIn(page, 'admin', '/users/ana');
  await rows(page, 'Rights').getByRole('link', { name: 'Why?' }).click();
  const decisions = rows(page, 'Decisions');
  await expect(decisions).toHaveText([
    /Allowed.*sales$/,
    /Allowed/,
    /Denied/,
    /Allowed/,
    /Allowed/,
    /Restricted/,
  ]);
  await expect(page.getByRole('region', { name: 'Who may open it' }).getByRole('link')).toHaveText([
    'admin',
    'ana',
  ]);

  await field(page, "Record's owner").fill('admin');
  await expect(decisions.first()).toContainText('Denied');
  await field(page, 'User').fill('admin');
  await expect(decisions.first()).toContainText(/Allowed.*admin/);
});

test('someone who is refused a page can ask why, about themselves only', async ({ page, admin }) => {
  await admin.createUser('ana');
  await signIn(page, 'ana', '/roles');
  await page.getByRole('link', { name: 'See why' }).click();
  await expect(rows(page, 'Decisions').first()).toContainText(/Denied.*AdminRoles/);
  await expect(field(page, 'User')).toBeHidden();
});
