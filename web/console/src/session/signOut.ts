import { mutate } from '../api/client';
import { graphql } from '../api/graphql';

const Logout = graphql(`
  mutation Logout {
    logout
  }
`);

export const signOut = (): Promise<unknown> => mutate(Logout, {});
