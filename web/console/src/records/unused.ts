import { FieldError } from '../api/errors';
import { fetchAll, type Listing } from '../api/lists';
import { texts } from '../texts';
import type { Values } from '../ui/Form';

/**
 * The code or name that was typed for a new record. The server's `save…` mutations both create and change, so one
 * that is taken would silently overwrite its record.
 */
export async function unused<Field extends 'code' | 'name'>(
  values: Values,
  field: Field,
  listing: Listing<Record<Field, string>>,
): Promise<string> {
  const typed = values.text(field).trim();
  const taken = (await fetchAll(listing)).find((row) => row[field].toLowerCase() === typed.toLowerCase());
  if (taken) throw new FieldError(field, texts().common.taken(taken[field]));
  return typed;
}
