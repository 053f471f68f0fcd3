import {
  button,
  expectFieldError,
  field,
  heading,
  pick,
  setUpTwoFactor,
  signIn,
  submit,
} from './support/actions';
import { expect, test } from './support/test';

test('the defaults reach a new user, and requiring 2FA holds up the admin who did it', async ({
  page,
  admin,
}) => {
  await admin.createPage('ListInvoice', 'Invoices');
  await admin.saveRole('staff');
  await signIn(page, 'admin', '/settings');
  await submit(page, 'Save defaults', { Role: 'nobody' });
  await expectFieldError(field(page, 'Role'), /nobody/);
  await field(page, 'Role').clear();
  await pick(page, 'Role', 'staff');
  await pick(page, 'Homepage', 'Invoices');
  await pick(page, 'Language', 'Spanish \\(Mexico\\)');
  await button(page, 'Save defaults').click();
  await expect(page.getByText('Settings saved.')).toBeVisible();
  await admin.createUser('ana', { password: null });
  expect(
    await admin.run('{ settings { defaultHomepage } user(nick: "ana") { langCode roles { code } } }'),
  ).toEqual({
    settings: { defaultHomepage: 'ListInvoice' },
    user: { langCode: 'es_MX', roles: [{ code: 'staff' }] },
  });

  const required = field(page, 'Require two-factor authentication of administrators');
  await required.check();
  await button(page, 'Save').click();
  await setUpTwoFactor(page);
  await expect(heading(page)).toHaveText('Settings');
  await expect(required).toBeChecked();
});
