import { createContext, use } from 'react';
import { graphql, type ResultOf } from '../api/graphql';

export const Rights = graphql(`
  fragment Rights on PagePermissions {
    page {
      name
      title
      menu
      showOnMenu
      builtIn
    }
    update
    delete
    export
    import
    onlyOwnerData
  }
`);

export const MeQuery = graphql(
  `
    query Me {
      me {
        nick
        name
        admin
        langCode
        pendingAction
        permissions {
          ...Rights
        }
      }
    }
  `,
  [Rights],
);

export type PageRights = ResultOf<typeof Rights>;
export type Me = NonNullable<ResultOf<typeof MeQuery>['me']>;

export const MeContext = createContext<Me | null>(null);

/** The signed-in user. */
export function useMe(): Me {
  const me = use(MeContext);
  if (!me) throw new Error('useMe needs a SessionGate above it.');
  return me;
}
