import { button, expectFieldError, field, inDialog, pick, rows, signIn, submit } from './support/actions';
import { expect, test } from './support/test';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('an API key is shown once, acts as its user, and stops when it is revoked', async ({
  page,
  otherPage,
  admin,
  request,
  portero,
}) => {
  await admin.createUser('billing');
  await signIn(page, 'admin', '/keys');
  await pick(page, 'User', 'billing');
  await inDialog(page, 'New key', 'Create key', { Name: 'Nightly run', Expires: '2020-01-15T18:00' });
  await expectFieldError(field(page, 'Expires'), /future|past/);
  await submit(page, 'Create key', { Expires: '2036-01-15T18:00' });
  await button(page, 'Copy').click();
  await expect(button(page, 'Copied')).toBeVisible();
  const token = await page.evaluate(() => navigator.clipboard.readText());
  await button(page, 'I have copied it').click();
  await expect(rows(page, 'Live keys').locator('time').last()).toHaveAttribute(
    'datetime',
    /^2036-01-15T17:00/,
  );
  expect(await page.content()).not.toContain(token);

  const actsAs = async (): Promise<string | undefined> => {
    const response = await request.post(`${portero.url}/graphql`, {
      data: { query: '{ me { nick } }' },
      headers: { Authorization: `Bearer ${token}` },
    });
    return ((await response.json()) as { data?: { me?: { nick: string } } }).data?.me?.nick;
  };
  expect(await actsAs()).toBe('billing');

  await signIn(otherPage, 'billing', '/account');
  await expect(rows(otherPage, 'Live keys')).toHaveText([/Nightly run/]);
  await expect(otherPage.getByRole('region', { name: 'API keys' }).getByRole('button')).toHaveCount(0);

  await page.goto('/users/billing');
  const card = page.getByRole('region', { name: 'API keys' });
  await button(card, 'Revoke').click();
  await button(card.getByRole('dialog'), 'Revoke').click();
  await expect(card).toContainText('No keys.');
  expect(await actsAs()).toBeUndefined();
});
