import type { ReactNode } from 'react';
import type { Problem } from '../api/errors';

/** A problem in the reader's language, above the server's own words if those say more. */
export function Message({ problem }: { problem: Pick<Problem, 'message' | 'detail'> }): ReactNode {
  return (
    <>
      {problem.message}{' '}
      {problem.detail && (
        <span className="detail" lang="en">
          {problem.detail}
        </span>
      )}
    </>
  );
}
