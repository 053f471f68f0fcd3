import { SearchX } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import type { Permission } from '../api/graphql';
import type { ListedPage } from '../api/lists';
import { useCan } from '../session/useCan';
import { byMenu } from '../shell/byMenu';
import { ActionButton } from '../ui/ActionButton';
import { Dialog } from '../ui/Dialog';
import { Card } from '../ui/Page';
import { Empty } from '../ui/states';
import { Table } from '../ui/Table';
import { UnsavedGuard } from '../ui/UnsavedGuard';
import { count, PERMISSION_LABELS, PERMISSIONS } from '../ui/words';
import { type Grants, grantsOf, has, toggle, toInput } from './grants';
import { ReviewChanges } from './ReviewChanges';
import type { Role } from './role';

interface Props {
  role: Role;
  pages: ListedPage[];
  reloadRole: () => Promise<unknown>;
}

/** Pages by permissions. Ticks are a draft until they have been reviewed. */
export function Matrix({ role, pages, reloadRole }: Props): ReactNode {
  const mayUpdate = useCan()('AdminRoles', 'UPDATE');
  const [search, setSearch] = useState('');
  const [reviewing, setReviewing] = useState(false);
  // Only the touched rows, laid over the saved ones, so that someone else's change to another row is kept.
  const [edits, setEdits] = useState<Grants>(new Map());
  const saved = grantsOf(role);
  const draft: Grants = new Map([...saved, ...edits]);

  const differs = (page: string, permission: Permission): boolean =>
    has(draft.get(page), permission) !== has(saved.get(page), permission);
  const changed = [...edits.keys()].filter((page) => PERMISSIONS.some((each) => differs(page, each)));
  const shown = pages
    .filter(({ name, title }) => `${name} ${title}`.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((a, b) => (a.menu ?? '').localeCompare(b.menu ?? '') || a.order - b.order);

  async function review(): Promise<void> {
    await reloadRole(); // It may have changed since this page was opened.
    setReviewing(true);
  }

  function clear(): void {
    setEdits(new Map());
    setReviewing(false);
  }

  return (
    <Card
      title="Permissions"
      lead={mayUpdate && 'You will see who gains or loses what before anything is saved.'}
      actions={
        <input
          type="search"
          aria-label="Find a page"
          placeholder="Find a page"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      }
    >
      {shown.length === 0 ? (
        <Empty icon={SearchX} title="No pages match" />
      ) : (
        <Table
          label="Pages by permissions"
          className="flags matrix"
          columns={['Page', ...Object.values(PERMISSION_LABELS)]}
        >
          {byMenu(shown).map(([menu, group]) => (
            <Fragment key={menu}>
              <tr className="group">
                <td className="overline" colSpan={PERMISSIONS.length + 1}>
                  {menu}
                </td>
              </tr>
              {group.map(({ name, title }) => (
                <tr key={name}>
                  <th scope="row">
                    {title} {name !== title && <small>{name}</small>}
                  </th>
                  {PERMISSIONS.map((permission) => (
                    <td key={permission} className={differs(name, permission) ? 'changed' : undefined}>
                      <input
                        type="checkbox"
                        aria-label={`${name}: ${PERMISSION_LABELS[permission]}`}
                        disabled={!mayUpdate}
                        checked={has(draft.get(name), permission)}
                        onChange={() =>
                          setEdits(new Map(edits).set(name, toggle(draft.get(name), permission)))
                        }
                      />
                    </td>
                  ))}
                </tr>
              ))}
            </Fragment>
          ))}
        </Table>
      )}
      {changed.length > 0 && (
        <footer className="savebar">
          <span className="grow">{count(changed.length, 'page')} changed</span>
          <button type="button" onClick={clear}>
            Discard
          </button>
          <ActionButton className="primary" action={review}>
            Review changes
          </ActionButton>
          <UnsavedGuard />
        </footer>
      )}
      {reviewing && (
        <Dialog wide title={`Review changes to ${role.code}`} onClose={() => setReviewing(false)}>
          <ReviewChanges
            code={role.code}
            grants={toInput(draft)}
            onCancel={() => setReviewing(false)}
            onSaved={clear}
          />
        </Dialog>
      )}
    </Card>
  );
}
