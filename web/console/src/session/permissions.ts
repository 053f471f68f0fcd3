import type { Permission } from '../api/graphql';

/** In the order of a table's columns. */
export const PERMISSIONS: Permission[] = [
  'ACCESS',
  'UPDATE',
  'DELETE',
  'EXPORT',
  'IMPORT',
  'ONLY_OWNER_DATA',
];
