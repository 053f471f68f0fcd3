import { CircleHelp, File, House, KeyRound, ScrollText, ShieldCheck, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { NavLink } from 'react-router';
import { useMe } from '../session/me';
import { useCan } from '../session/useCan';
import { byMenu } from './byMenu';

const SCREENS = [
  { to: '/', label: 'Home', icon: <House /> },
  { to: '/users', label: 'Users', icon: <Users />, page: 'AdminUsers' },
  { to: '/roles', label: 'Roles', icon: <KeyRound />, page: 'AdminRoles' },
  { to: '/why', label: 'Why?', icon: <CircleHelp /> },
  { to: '/audit', label: 'Audit log', icon: <ScrollText />, page: 'AdminAudit' },
  { to: '/review', label: 'Security review', icon: <ShieldCheck />, page: 'AdminAudit' },
];

/** The console's own screens, then the application's pages just as `me.permissions` lists them. */
export function Menu({ onChoose }: { onChoose: () => void }): ReactNode {
  const can = useCan();
  const pages = (useMe().permissions ?? [])
    .map(({ page }) => page)
    .filter((page) => page.showOnMenu && !page.builtIn);
  return (
    <nav aria-label="Main">
      {SCREENS.filter(({ page }) => !page || can(page)).map(({ to, label, icon }) => (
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
