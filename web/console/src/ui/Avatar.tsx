import type { ReactNode } from 'react';

/** The first letter of each word, with its accents. */
const INITIAL = /(?<=^|\s)\p{L}\p{M}*/gu;

export function Avatar({ user }: { user: { nick: string; name: string | null } }): ReactNode {
  return (
    <span className="avatar" aria-hidden>
      {user.name?.match(INITIAL)?.slice(0, 2).join('') ?? user.nick.slice(0, 2)}
    </span>
  );
}
