import { useEffect } from 'react';
import { client } from '../api/client';
import { graphql } from '../api/graphql';
import { refresh } from '../api/refresh';

const MyPermissions = graphql(`
  subscription MyPermissions {
    myPermissions {
      page {
        name
      }
    }
  }
`);

/**
 * Reads the screen again whenever the user's rights change. The event could carry the new rights, but they
 * also decide which rows the lists hold, so everything is read, `me` included. The first event after each
 * connection makes up for whatever was missed without one.
 */
export function useLivePermissions(active: boolean): void {
  useEffect(() => {
    if (!active) return;
    const subscription = client.subscription(MyPermissions, {}).subscribe(({ error }) => {
      // An ended session arrives as an UNAUTHENTICATED error, which refreshExchange handles.
      if (!error) refresh();
    });
    return () => subscription.unsubscribe();
  }, [active]);
}
