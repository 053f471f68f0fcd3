import { useEffect, useState } from 'react';
import { queryOnce } from './client';
import { graphql, type ResultOf } from './graphql';

const PageList = graphql(`
  query PageList($after: String) {
    list: pages(first: 200, after: $after) {
      nodes {
        name
        title
        menu
        order
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const RoleList = graphql(`
  query RoleList($after: String) {
    list: roles(first: 200, after: $after) {
      nodes {
        code
        description
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export type ListedPage = ResultOf<typeof PageList>['list']['nodes'][number];
type ListedRole = ResultOf<typeof RoleList>['list']['nodes'][number];

type Fetch<Node> = (after: string | null) => Promise<{
  list: { nodes: Node[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
}>;

interface WholeList<Node> {
  data?: Node[];
  error?: unknown;
  retry: () => void;
}

// A request has a cost limit, so a whole list takes as many requests as it needs.
async function fetchAll<Node>(fetch: Fetch<Node>, after: string | null = null): Promise<Node[]> {
  const { nodes, pageInfo } = (await fetch(after)).list;
  return pageInfo.hasNextPage ? [...nodes, ...(await fetchAll(fetch, pageInfo.endCursor))] : nodes;
}

function useWholeList<Node>(fetch: Fetch<Node>, enabled: boolean): WholeList<Node> {
  const [state, setState] = useState<{ data?: Node[]; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    if (!enabled) return;
    let wanted = true;
    fetchAll(fetch).then(
      (data) => wanted && setState({ data }),
      (error: unknown) => wanted && setState({ error }),
    );
    return () => {
      wanted = false;
    };
  }, [fetch, enabled, attempt]);
  return { ...(enabled && state), retry: () => setAttempt(attempt + 1) };
}

const fetchPages: Fetch<ListedPage> = (after) => queryOnce(PageList, { after });
const fetchRoles: Fetch<ListedRole> = (after) => queryOnce(RoleList, { after });

/** Every page. Needs `AdminRoles:ACCESS`, as does `useAllRoles`. */
export function useAllPages(enabled = true): WholeList<ListedPage> {
  return useWholeList(fetchPages, enabled);
}

export function useAllRoles(enabled = true): WholeList<ListedRole> {
  return useWholeList(fetchRoles, enabled);
}
