import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useCan } from '../session/useCan';

export const userPath = (nick: string): string => `/users/${encodeURIComponent(nick)}`;
export const rolePath = (code: string): string => `/roles/${encodeURIComponent(code)}`;

/** A nick, as a link if the reader may follow it. */
export function UserChip({ nick }: { nick: string }): ReactNode {
  const can = useCan();
  return can('AdminUsers') ? (
    <Link className="badge" to={userPath(nick)}>
      {nick}
    </Link>
  ) : (
    <span className="badge">{nick}</span>
  );
}

/** A role's code, as a link if the reader may follow it. */
export function RoleChip({ code }: { code: string }): ReactNode {
  const can = useCan();
  return can('AdminRoles') ? (
    <Link className="badge" to={rolePath(code)}>
      {code}
    </Link>
  ) : (
    <span className="badge">{code}</span>
  );
}
