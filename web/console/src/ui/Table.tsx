import type { ReactNode } from 'react';
import { useTexts } from '../texts';

interface Props {
  label: string;
  columns: string[];
  /** `flags` centres every column but the first; `folding` wraps each row on a narrow screen. */
  className?: string;
  children: ReactNode;
}

export function Table({ label, columns, className, children }: Props): ReactNode {
  const t = useTexts();
  // On a narrow screen the table scrolls sideways, which the keyboard can do only if it has the focus.
  return (
    <div className="table" role="group" aria-label={label} tabIndex={0}>
      <table className={className} aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column ? <span>{column}</span> : <span className="unseen">{t.common.actions}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}
