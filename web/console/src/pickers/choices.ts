import { fold, matching } from '../ui/search';

export interface Option {
  /** What the server is sent. */
  value: string;
  label: string;
  note?: string | null;
}

export interface Choices {
  options: Option[];
  loading?: boolean;
  error?: unknown;
  /** Asks the server for the next options, if it has more. */
  more?: () => void;
  /** The viewer may not list these records, so the options are only those that they know of. */
  partial?: boolean;
}

/** The one option that a text spells out, by its value or else by its label. */
export function spelledOut(options: Option[], text: string): Option | undefined {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return undefined;
  const named = options.filter(({ label }) => label.toLowerCase() === wanted);
  return (
    options.find(({ value }) => value.toLowerCase() === wanted) ?? (named.length === 1 ? named[0] : undefined)
  );
}

/** The options that a search leaves, the likeliest first. */
export function narrowed(options: Option[], search: string): Option[] {
  const found = matching(options, search, ({ value, label, note }) => [label, note, value]);
  const start = fold(search);
  if (!start) return found;
  const exact = spelledOut(found, search);
  const rank = (option: Option): number =>
    option === exact ? 0 : fold(option.label).startsWith(start) ? 1 : 2;
  return [0, 1, 2].flatMap((wanted) => found.filter((option) => rank(option) === wanted));
}

export function withoutRepeats(options: Option[]): Option[] {
  return [...new Map(options.map((option) => [option.value, option])).values()];
}
