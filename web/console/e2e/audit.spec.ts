import type { Locator } from '@playwright/test';
import { field, heading, rows, signIn } from './support/actions';
import { expect, test } from './support/test';

test('the audit log announces new events, shows what changed and filters', async ({ page, admin }) => {
  await admin.createUser('ana', { email: 'old@example.com' });
  await signIn(page, 'admin', '/audit');
  await expect(rows(page, 'Events').filter({ hasText: 'user.created' }).first()).toContainText('ana');

  // Nothing on the page says when the subscription has started, so write until an event is announced.
  let level = 10;
  await expect(async () => {
    await admin.run('mutation ($level: Int) { updateUser(nick: "ana", input: { level: $level }) { nick } }', {
      level: ++level,
    });
    await expect(page.getByRole('button', { name: /new event/ })).toBeVisible({ timeout: 2000 });
  }).toPass();
  await page.getByRole('button', { name: /new event/ }).click();
  await expect(rows(page, 'Events').first().getByRole('insertion')).toHaveText([String(level)]);

  await field(page, 'Action').fill('user.created');
  await field(page, 'Target').fill('ana');
  await expect(rows(page, 'Events')).toHaveText([/old@example.com/]);
  await field(page, 'Actor').fill('nobody');
  await expect(page.getByText('No events match')).toBeVisible();
});

test('the security review leads to what it found', async ({ page, admin }) => {
  await admin.saveRole('interns');
  await admin.createUser('ana');
  await signIn(page, 'admin', '/review');
  const subjects = (name: string): Locator => page.getByRole('region', { name }).getByRole('link');
  await expect(subjects('Administrators without 2FA')).toHaveText(['admin']);
  await expect(subjects('Users without a role')).toHaveText(['ana']);
  await subjects('Unused roles').click();
  await expect(heading(page)).toHaveText('interns');
});
