import type { Permission } from '../api/graphql';

export const PERMISSION_LABELS: Record<Permission, string> = {
  ACCESS: 'Open',
  UPDATE: 'Update',
  DELETE: 'Delete',
  EXPORT: 'Export',
  IMPORT: 'Import',
  ONLY_OWNER_DATA: 'Own data only',
};

export const PERMISSIONS = Object.keys(PERMISSION_LABELS) as Permission[];

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString()} ${noun}${amount === 1 ? '' : 's'}`;
}
