import type { PageName } from '../right.js';
import type { GuardOptions } from '../server/check.js';
import type { RecordLoader } from './judge.js';

export interface SchemaGuardOptions extends GuardOptions {
  /** The loaders that rules name in `record`. */
  records?: Record<string, RecordLoader>;
  /** Asks Portero only about the rules' pages and these, which resolvers may ask the viewer about. By default, all. */
  pages?: PageName[];
  /** How long one answer of Portero's may serve a quiet subscription or a long query. The default is 10,000. */
  recheckMs?: number;
}

/** A timer takes any longer wait for 1 ms. */
const MAX_MS = 2 ** 31 - 1;
/** The viewer route's limit. */
const MAX_PAGES = 100;

const LISTS = {
  allowedOrigins: [/^[a-z][\w+.-]*:\/\/[^/\s,*]+$/, 'origins such as https://app.example.com, with no path'],
  pages: [/^[\w.]+$/, "pages' names"],
} as const;

/** Throws for what would fail every call, or match nothing. */
export function checkOptions(options: SchemaGuardOptions): void {
  const { timeoutMs, recheckMs } = options;
  for (const [name, [form, items]] of Object.entries(LISTS)) {
    const list: unknown = options[name as keyof typeof LISTS] ?? [];
    if (!Array.isArray(list) || !list.every((item) => typeof item === 'string' && form.test(item))) {
      throw new TypeError(`guardSchema's ${name} must be an array of ${items}.`);
    }
  }
  for (const [name, ms] of Object.entries({ timeoutMs, recheckMs })) {
    if (ms !== undefined && !(Number.isFinite(ms) && ms >= 1 && ms <= MAX_MS)) {
      throw new TypeError(`guardSchema's ${name} must be a number from 1 to ${MAX_MS}.`);
    }
  }
}

/** In lower case. Undefined stands for all pages. */
export function pagesToAsk({ pages }: SchemaGuardOptions, ofRules: string[]): Set<string> | undefined {
  if (!pages) return undefined;
  const asked = new Set([...ofRules, ...pages.map((page) => page.toLowerCase())]);
  if (asked.size > MAX_PAGES) {
    throw new TypeError(
      `guardSchema's pages and the rules name ${asked.size} pages, and ${MAX_PAGES} is the most. Leave pages out, to ask about all.`,
    );
  }
  return asked;
}
