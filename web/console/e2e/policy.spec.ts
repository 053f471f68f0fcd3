import type { Page } from '@playwright/test';
import { button, dialog, downloaded, field, menu, rows, signIn, submit } from './support/actions';
import { READ_ONLY } from './support/api';
import { expect, test } from './support/test';

const POLICY = `
[pages.ListOrder]
title = "Órdenes"

[roles.sales]
grants.ListOrder = ["access", "export"]
`;

const choose = (page: Page, buffer: Buffer): Promise<void> =>
  field(page, 'TOML file').setInputFiles({ name: 'policy.toml', mimeType: 'application/toml', buffer });

test('a policy file is previewed, applied and exported', async ({ page, admin }) => {
  await admin.saveRole('sales');
  await admin.createUser('ana', { password: null, roles: ['sales'] });
  await signIn(page, 'admin', '/policy');
  await choose(page, Buffer.from(POLICY, 'latin1'));
  await expect(page.getByText('not UTF-8')).toBeVisible();
  await submit(page, 'Preview', { Policy: POLICY.replace('"export"', '"exprot"') });
  await expect(page.getByRole('alert')).toContainText(/line 6.*exprot/is);
  await menu(page).getByText('Home').click();
  await button(dialog(page), 'Stay').click();

  await choose(page, Buffer.from(`\uFEFF${POLICY.replaceAll('\n', '\r\n')}`));
  await expect(field(page, 'Policy')).toHaveValue(POLICY);
  await button(page, 'Preview').click();
  await expect(rows(page, 'Effect on users')).toHaveText([/^admin/, /^ana.*ListOrder.*Open.*Export$/]);
  expect(await admin.can('ana', 'ListOrder')).toBe(false);
  await button(page, 'Apply').click();
  await expect(menu(page).getByText('Órdenes')).toBeVisible();
  expect(await admin.can('ana', 'ListOrder', 'EXPORT')).toBe(true);

  const { exportPolicy } = await admin.run<{ exportPolicy: string }>('{ exportPolicy }');
  expect(await downloaded(page, 'Export')).toBe(exportPolicy);
  await field(page, 'Policy').clear();
  await button(page, 'Start from the present policy').click();
  await expect(field(page, 'Policy')).toHaveValue(exportPolicy);
  await button(page, 'Preview').click();
  await expect(dialog(page)).toContainText('Everything is as this policy says already');
});

test('pruning deletes only what the preview has shown', async ({ page, admin }) => {
  const codes = async (): Promise<string[]> =>
    (
      await admin.run<{ roles: { nodes: { code: string }[] } }>('{ roles { nodes { code } } }')
    ).roles.nodes.map(({ code }) => code);
  await admin.saveRole('old');
  await signIn(page, 'admin', '/policy');
  await field(page, 'Delete the pages and roles that are not listed').check();
  await submit(page, 'Preview', { Policy: POLICY });
  const deletions = dialog(page).getByRole('listitem').filter({ hasText: 'Role: deleted' });
  await expect(deletions).toHaveText([/old/]);

  await admin.saveRole('recent');
  await button(page, 'Apply').click();
  await expect(page.getByRole('alert')).toContainText('changed after your preview');
  await expect(deletions).toHaveText([/old/, /recent/]);
  expect(await codes()).toEqual(['old', 'recent']);
  await button(page, 'Apply').click();
  await expect.poll(codes).toEqual(['sales']);
});

test('a delegate previews or applies as far as their rights go', async ({ page, admin }) => {
  await admin.saveRole('delegates', { AdminRoles: { ...READ_ONLY, allowUpdate: true } });
  await admin.createUser('ana', { roles: ['delegates'] });
  await signIn(page, 'ana', '/policy');
  await submit(page, 'Preview', { Policy: '[roles.spies]\ngrants.AdminAudit = ["access"]' });
  await expect(dialog(page).getByRole('alert')).toContainText('AdminAudit');
  await expect(dialog(page)).toContainText('needs Import on Roles');
  await expect(button(page, 'Apply')).toBeHidden();
  await button(page, 'Close').click();

  await admin.saveRole('delegates', { AdminRoles: { ...READ_ONLY, allowImport: true } });
  await field(page, 'Policy').clear();
  await page.reload();
  await submit(page, 'Preview', { Policy: '[roles.readers]\ngrants.AdminRoles = ["access"]' });
  await expect(dialog(page)).toContainText('but not preview it');
  await button(page, 'Apply').click();
  await expect(page.getByText('Policy applied: 2 changes.')).toBeVisible();
});

test('a preview says that it reaches users whom the delegate may not see', async ({ page, admin }) => {
  await admin.saveRole('delegates', { AdminRoles: {}, AdminUsers: { ...READ_ONLY, onlyOwnerData: true } });
  await admin.saveRole('sales');
  await admin.createUser('ana', { roles: ['delegates'] });
  await admin.createUser('luis', { password: null, roles: ['sales'] });
  await signIn(page, 'ana', '/policy');
  await submit(page, 'Preview', { Policy: '[roles.sales]\ngrants.AdminRoles = ["access"]' });
  await expect(dialog(page)).toContainText('users whom you may not see');
  await expect(dialog(page)).not.toContainText(/Nobody|luis/);
});
