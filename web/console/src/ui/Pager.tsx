import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useTexts } from '../texts';

export interface Paging {
  /** The query's paging variables. */
  variables: { first: number; after: string | null };
  /** The cursor that led to each page after the first: going back is dropping the last. */
  trail: string[];
  go: (trail: string[]) => void;
}

/** Pages through a connection, and starts again from the first page when `filter` changes. */
export function usePaging(first: number, filter: unknown = null): Paging {
  const key = JSON.stringify(filter);
  const [state, setState] = useState({ key, trail: [] as string[] });
  if (state.key !== key) setState({ key, trail: [] });
  return {
    variables: { first, after: state.trail.at(-1) ?? null },
    trail: state.trail,
    go: (trail) => setState({ key, trail }),
  };
}

interface Props {
  paging: Paging;
  list: {
    totalCount: number;
    pageInfo: { hasNextPage: boolean; endCursor: string | null };
  };
}

/** Pages through rows that are all at hand, as if they were a connection. */
export function usePagedRows<Row>(
  rows: Row[],
  size: number,
  filter?: unknown,
): { shown: Row[]; pager: ReactNode } {
  const paging = usePaging(size, filter);
  // Deleting the last page's only row leads to the page before.
  const trail = paging.trail.slice(0, Math.max(0, Math.ceil(rows.length / size) - 1));
  const end = (trail.length + 1) * size;
  const shown = rows.slice(end - size, end);
  const list = {
    totalCount: rows.length,
    pageInfo: { hasNextPage: end < rows.length, endCursor: String(end) },
  };
  const variables = { first: size, after: trail.at(-1) ?? null };
  return { shown, pager: <Pager paging={{ ...paging, trail, variables }} list={list} /> };
}

export function Pager({ paging: { variables, trail, go }, list }: Props): ReactNode {
  const t = useTexts();
  const { hasNextPage, endCursor } = list.pageInfo;
  if (!hasNextPage && trail.length === 0) return null;
  const skipped = trail.length * variables.first;
  const next = (): void => {
    // Until the next page arrives this one's cursor is still here, and a second click must not count.
    if (endCursor && endCursor !== variables.after) go([...trail, endCursor]);
  };
  return (
    <footer className="pager">
      <span aria-live="polite">
        {t.common.range(skipped + 1, Math.min(skipped + variables.first, list.totalCount), list.totalCount)}
      </span>
      <button type="button" disabled={trail.length === 0} onClick={() => go(trail.slice(0, -1))}>
        <ChevronLeft /> {t.common.previous}
      </button>
      <button type="button" disabled={!hasNextPage} onClick={next}>
        {t.common.next} <ChevronRight />
      </button>
    </footer>
  );
}
