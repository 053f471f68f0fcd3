import type { ReactNode } from 'react';
import { mutate } from '../api/client';
import { graphql } from '../api/graphql';
import { type ListedPage, listPages } from '../api/lists';
import { withoutRepeats } from '../pickers/choices';
import { Picker } from '../pickers/Picker';
import { unused } from '../records/unused';
import { useTexts } from '../texts';
import { changes } from '../ui/changes';
import { Checkbox, Field } from '../ui/fields';
import type { Values } from '../ui/Form';

const SavePage = graphql(`
  mutation SavePage($input: PageInput!) {
    savePage(input: $input) {
      title
    }
  }
`);

/** `others` are the pages whose menus are on offer. */
export function PageFields({ page, others = [] }: { page?: ListedPage; others?: ListedPage[] }): ReactNode {
  const t = useTexts();
  const menuPicker = (name: 'menu' | 'submenu'): ReactNode => {
    const used = others.flatMap((other) => other[name] ?? []).sort();
    const options = withoutRepeats(used.map((value) => ({ value, label: value })));
    return <Picker free name={name} label={t.pages[name]} value={page?.[name]} choices={{ options }} />;
  };
  return (
    <>
      {!page && <Field name="name" label={t.common.name} hint={t.pages.nameHint} required />}
      <Field name="title" label={t.pages.pageTitle} hint={t.pages.titleHint} defaultValue={page?.title} />
      <div className="pair">
        {menuPicker('menu')}
        {menuPicker('submenu')}
        <Field name="icon" label={t.pages.icon} hint={t.pages.iconHint} defaultValue={page?.icon ?? ''} />
        <Field
          name="order"
          label={t.pages.order}
          hint={t.pages.orderHint}
          type="number"
          min={-(2 ** 31)}
          max={2 ** 31 - 1}
          defaultValue={page?.order ?? 100}
          required
        />
      </div>
      <Checkbox name="showOnMenu" label={t.pages.showOnMenu} defaultChecked={page?.showOnMenu ?? true} />
    </>
  );
}

/** Returns the page's title. */
export async function savePage(values: Values, page?: ListedPage): Promise<string> {
  const { optional, text, checked } = values;
  const typed = {
    title: optional('title'),
    menu: optional('menu'),
    submenu: optional('submenu'),
    icon: optional('icon'),
    order: Number(text('order')),
    showOnMenu: checked('showOnMenu'),
  };
  const input = page
    ? { name: page.name, ...changes<typeof typed>(page, typed) }
    : { name: await unused(values, 'name', listPages), ...typed };
  return (await mutate(SavePage, { input })).savePage.title;
}
