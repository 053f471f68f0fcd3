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
import { READ_ONLY } from './support/api';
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

test('the settings for accounts are saved, and say what keeps sign-up closed', async ({ page, admin }) => {
  await admin.saveRole('staff', { AdminUsers: READ_ONLY });
  await admin.run('mutation { updateSettings(input: { defaultRole: "staff" }) { defaultRole } }');
  await signIn(page, 'admin', '/settings');
  const obstacle = page.getByText('while the default role has a right on a built-in page');
  const domains = 'Email domains for sign-up';

  await field(page, 'Let people sign up').check();
  await field(page, 'Let users delete their own account').check();
  await submit(page, 'Save sign-up and deletion', { [domains]: 'https://example.com/' });
  await expectFieldError(field(page, domains), /domain/);
  await submit(page, 'Save sign-up and deletion', { [domains]: 'example.com example.org,' });
  await expect(field(page, domains)).toHaveValue('example.com, example.org');
  await expect(obstacle).toBeVisible();

  await field(page, 'Refuse common passwords').check();
  await button(page, 'Save').click();
  await submit(page, 'Save defaults', { Role: '' });
  await expect(obstacle).toBeHidden();
  await expect
    .poll(() =>
      admin.run('{ settings { allowSignUp signUpDomains allowAccountDeletion refuseCommonPasswords } }'),
    )
    .toEqual({
      settings: {
        allowSignUp: true,
        signUpDomains: ['example.com', 'example.org'],
        allowAccountDeletion: true,
        refuseCommonPasswords: true,
      },
    });
});
