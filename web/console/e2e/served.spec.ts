import { heading, menu, signIn } from './support/actions';
import { expect, test } from './support/test';

test('the console finds its files and keeps its address through a deep link, a click and a reload', async ({
  page,
  site,
}) => {
  const failed: string[] = [];
  page.on('response', (response) => response.status() >= 400 && failed.push(response.url()));
  await signIn(page, 'admin', '/users/admin');
  await expect(heading(page)).toContainText('admin');

  await menu(page).filter({ hasText: 'Roles' }).click();
  await expect(page).toHaveURL(`${site.consoleUrl}/roles`);
  await page.reload();
  await expect(heading(page)).toHaveText('Roles');

  await menu(page).first().click();
  await expect(page).toHaveURL(`${site.consoleUrl}/`);
  await page
    .locator('img:visible')
    .first()
    .evaluate((logo: HTMLImageElement) => logo.decode());
  expect(await page.evaluate(async () => (await document.fonts.load('1em "Inter Variable"')).length)).toBe(1);
  expect(failed).toEqual([]);
});
