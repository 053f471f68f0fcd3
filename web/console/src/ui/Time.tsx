import type { ReactNode } from 'react';
import { time } from '../language/format';
import { useTexts } from '../texts';

/** An instant in the reader's own time zone. */
export function Time({ at }: { at: string | null }): ReactNode {
  const t = useTexts();
  if (!at) return <span className="muted">{t.common.never}</span>;
  return (
    <time dateTime={at} title={at}>
      {time(at)}
    </time>
  );
}
