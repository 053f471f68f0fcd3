import { CircleHelp, File, House, KeyRound, ScrollText, ShieldCheck, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import { useMe } from '../session/me';
import { useCan } from '../session/useCan';
import { type Texts, useTexts } from '../texts';
import { byMenu } from './byMenu';

interface Screen {
  to: string;
  label: string;
  icon: ReactNode;
  /** The page that guards it. */
  page?: string;
}

const screens = (t: Texts): Screen[] => [
  { to: '/', label: t.shell.home, icon: <House /> },
  { to: '/users', label: t.users.title, icon: <Users />, page: 'AdminUsers' },
  { to: '/roles', label: t.roles.title, icon: <KeyRound />, page: 'AdminRoles' },
  { to: '/why', label: t.why.title, icon: <CircleHelp /> },
  { to: '/audit', label: t.audit.title, icon: <ScrollText />, page: 'AdminAudit' },
  { to: '/review', label: t.review.title, icon: <ShieldCheck />, page: 'AdminAudit' },
];

/** The console's own screens, then the application's pages just as `me.permissions` lists them. */
export function Menu({ onChoose }: { onChoose: () => void }): ReactNode {
  const t = useTexts();
  const can = useCan();
  const pages = (useMe().permissions ?? [])
    .map(({ page }) => page)
    .filter((page) => page.showOnMenu && !page.builtIn);
  return (
    <nav aria-label={t.shell.mainMenu}>
      {screens(t)
        .filter(({ page }) => !page || can(page))
        .map(({ to, label, icon }) => (
          <NavLink key={to} to={to} onClick={onChoose}>
            {icon} {label}
          </NavLink>
        ))}
      {byMenu(pages).map(([menu, group]) => (
        <div key={menu} role="group" aria-label={menu}>
          <p className="overline" aria-hidden>
            {menu}
          </p>
          {group.map(({ name, title }) => (
            <NavLink key={name} to={`/pages/${name}`} onClick={onChoose}>
              <File /> {title}
            </NavLink>
          ))}
        </div>
      ))}
    </nav>
  );
}
