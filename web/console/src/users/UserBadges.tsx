import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql';

export const UserStatus = graphql(`
  fragment UserStatus on User {
    admin
    enabled
    hasPassword
    twoFactorEnabled
  }
`);

export function UserBadges({ user }: { user: ResultOf<typeof UserStatus> }): ReactNode {
  return (
    <span className="chips">
      {user.enabled ? (
        <span className="badge good">Active</span>
      ) : (
        <span className="badge bad">Disabled</span>
      )}
      {user.admin && <span className="badge warn">Admin</span>}
      {user.twoFactorEnabled && <span className="badge">2FA</span>}
      {user.hasPassword === false && <span className="badge">No password</span>}
    </span>
  );
}
