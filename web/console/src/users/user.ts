import { SessionRow } from '../account/SessionsCard';
import { graphql, type ResultOf } from '../api/graphql';
import { KeyHolder } from '../keys/ApiKeysCard';
import { Ties } from '../pickers/kinds';
import { Rights } from '../session/me';
import { UserStatus } from './UserBadges';

export const UserQuery = graphql(
  `
    query User($nick: String!) {
      user(nick: $nick) {
        nick
        name
        email
        emailVerified
        metadata
        preferences
        level
        homepage
        langCode
        createdAt
        lastActivity
        memberships {
          role {
            code
            description
          }
          expiresAt
        }
        permissions {
          ...Rights
        }
        sessions {
          ...SessionRow
        }
        ...UserStatus
        ...Ties
        ...KeyHolder
      }
    }
  `,
  [KeyHolder, Rights, SessionRow, Ties, UserStatus],
);

export const UpdateUser = graphql(`
  mutation UpdateUser($nick: String!, $input: UpdateUserInput!) {
    updateUser(nick: $nick, input: $input) {
      nick
    }
  }
`);

export type User = NonNullable<ResultOf<typeof UserQuery>['user']>;
