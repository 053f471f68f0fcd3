import {
  button,
  expectFieldError,
  field,
  heading,
  inDialog,
  menu,
  rows,
  signIn,
  submit,
} from './support/actions';
import { expect, test } from './support/test';

test('a new installation is led through its first page, role and user', async ({ page, admin }) => {
  const current = page.locator('[aria-current=step]');
  await signIn(page, 'admin');
  await expect(current).toContainText('Name a page');
  await inDialog(page, 'New page', 'Create', { Name: 'ListInvoice', Title: 'Invoices' });

  await expect(current).toContainText('Grant it to a role');
  await button(page, 'New role').click();
  await expect(field(page, 'Page')).toHaveValue('Invoices');
  await field(page, 'Export').check();
  await submit(page, 'Create role', { Code: 'sales', Page: 'Nowhere' });
  await expectFieldError(field(page, 'Page'), /no such page/);
  await submit(page, 'Create role', { Page: 'Invoices' });

  await expect(current).toContainText('Give the role to a user');
  await inDialog(page, 'New user', 'Create user', { Nick: 'ana' });
  await expect(heading(page)).toHaveText('ana');
  await expect(button(page, 'Invitation link')).toBeVisible();
  expect(await admin.can('ana', 'ListInvoice', 'EXPORT')).toBe(true);
  expect(await admin.can('ana', 'ListInvoice', 'DELETE')).toBe(false);

  const progress = page.waitForResponse(
    (response) => response.request().postData()?.includes('query Progress') ?? false,
  );
  await menu(page).getByText('Home').click();
  await (await progress).finished();
  await expect(rows(page, 'Rights').first()).toBeVisible();
  await expect(page.getByRole('region', { name: 'First steps' })).toBeHidden();
});

test('the first steps can be put away', async ({ page }) => {
  await signIn(page, 'admin');
  await button(page, 'Hide').click();
  await page.reload({ waitUntil: 'networkidle' });
  await expect(heading(page)).toHaveText('Welcome, admin');
  await expect(page.getByRole('region', { name: 'First steps' })).toBeHidden();
});
