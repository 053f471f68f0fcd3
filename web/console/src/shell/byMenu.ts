import { texts } from '../texts';

/** Groups pages under their menus, keeping their order. */
export function byMenu<Page extends { menu: string | null }>(pages: Page[]): [string, Page[]][] {
  const groups = new Map<string, Page[]>();
  for (const page of pages) {
    const menu = page.menu ?? texts().shell.withoutMenu;
    groups.set(menu, [...(groups.get(menu) ?? []), page]);
  }
  return [...groups];
}
