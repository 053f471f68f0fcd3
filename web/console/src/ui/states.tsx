import { CircleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { describeError } from '../api/errors';
import { refresh } from '../api/refresh';
import { useTexts } from '../texts';
import { Message } from './Message';

export function Spinner(): ReactNode {
  const t = useTexts();
  return <div className="spinner" role="status" aria-label={t.common.loading} />;
}

export function Empty({
  icon: Icon,
  title,
  children,
}: {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Failure({ error, retry }: { error: unknown; retry: () => void }): ReactNode {
  const t = useTexts();
  return (
    <div className="empty failure" role="alert">
      <CircleAlert />
      <p>
        <Message problem={describeError(error)} />
      </p>
      <button type="button" onClick={retry}>
        {t.common.tryAgain}
      </button>
    </div>
  );
}

interface LoadedProps<Data> {
  result: { data?: Data | null; error?: unknown };
  children: (data: Data) => ReactNode;
}

/** Renders a query's data, or its waiting or failed state. A denied field is null, and the rest is shown. */
export function Loaded<Data>({ result, children }: LoadedProps<Data>): ReactNode {
  if (result.data) return children(result.data);
  if (result.error) return <Failure error={result.error} retry={refresh} />;
  return <Spinner />;
}
