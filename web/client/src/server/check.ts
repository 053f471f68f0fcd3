import { isOwner, type Owner } from '../can.js';
import type { Permission } from '../operations.js';
import { type PageName, parseRight, type Right } from '../right.js';
import { routeOf } from '../url.js';
import { credentialsOf, type Incoming, isForeignWrite } from './incoming.js';
import { Refusal } from './refusal.js';

export interface GuardOptions {
  /** Where this backend reaches Portero, without `/graphql`. */
  url: string | URL;
  /** Other origins whose pages may write with the cookie. The backend's own always may. */
  allowedOrigins?: string[];
  /** How long to wait for Portero. The default is 5,000. */
  timeoutMs?: number;
  /** Told why a request got 503. The default is `console.error`. */
  onError?: (cause: unknown) => void;
}

interface About {
  /** The company that the record belongs to, as your own data has it. */
  companyId?: number | null;
  /** The record's owner, if the request is about one record. */
  owner?: Omit<Owner, 'agent'> | null;
}

export interface Requirement extends About {
  page: PageName;
  permission?: Permission;
}

/** Without an owner, the user must have the right for all records, unless it ends in `:own`. */
export interface RightRequirement extends About {
  right: Right;
  page?: never;
  permission?: never;
}

/** Null refuses everyone, so that a missing record looks like a forbidden one. */
export type Rule = Requirement | RightRequirement | 'signedIn' | null;

/** Who is asking, as Portero says. */
export interface Viewer {
  id: string;
  nick: string;
  roles: string[];
  /** Whether a list must be narrowed to their own records. */
  onlyOwnerData: boolean;
}

export type Check = (request: Incoming, rule: Rule) => Promise<Viewer>;

/** Undefined for a rule that nobody meets. Its parts may come from a request, and must not lead to another path. */
function pathOf(rule: Rule | undefined): string | undefined {
  if (rule === 'signedIn') return '';
  if (!rule) return undefined;
  // With both, one of the two would go unchecked.
  if (rule.page !== undefined && 'right' in rule) return undefined;
  const right = rule.page === undefined ? parseRight(rule.right) : undefined;
  // With `:own`, the route says how far the right reaches, and the owner is compared here.
  const parts: unknown[] = right
    ? [right.page, `${right.action}:own`]
    : [rule.page, rule.permission ?? 'ACCESS'];
  if (rule.companyId != null) parts.push(String(rule.companyId));
  const sound = parts.every(
    (part) => typeof part === 'string' && /[^.]/.test(part) && !/[/\\\p{Cs}]/u.test(part),
  );
  return sound ? parts.map((part) => `/${encodeURIComponent(part as string)}`).join('') : undefined;
}

function isMetByOwnRecords(rule: Requirement | RightRequirement, viewer: Viewer): boolean {
  if (rule.owner) return isOwner(viewer, rule.owner);
  return rule.page !== undefined || parseRight(rule.right)?.own === true;
}

function viewerIn({ status, headers }: Response): Viewer {
  const [id, nick, roles, only] = ['user-id', 'user', 'roles', 'only-owner-data'].map((name) =>
    headers.get(`x-portero-${name}`),
  );
  if (status !== 204 || !id || !nick || (only !== 'true' && only !== 'false')) {
    throw new Error(`Portero's check route gave status ${status} and no user.`);
  }
  return { id, nick, roles: roles ? roles.split(',') : [], onlyOwnerData: only === 'true' };
}

export function createCheck({
  url,
  allowedOrigins = [],
  timeoutMs = 5000,
  onError = console.error,
}: GuardOptions): Check {
  const route = routeOf(url, 'portero/check');
  // Plain JavaScript may give a setting's text for the list, and a part of that is another origin.
  const origins = String(allowedOrigins).split(/[\s,]/);

  async function ask(request: Incoming, path: string): Promise<Viewer> {
    try {
      const signal = AbortSignal.timeout(timeoutMs);
      const response = await fetch(route + path, {
        headers: credentialsOf(request),
        redirect: 'error',
        cache: 'no-store',
        signal,
      });
      await response.body?.cancel();
      if (response.status === 401 || response.status === 403) throw new Refusal(response.status);
      return viewerIn(response);
    } catch (cause) {
      if (cause instanceof Refusal) throw cause;
      onError(cause);
      throw new Refusal(503, { cause });
    }
  }

  return async (request, rule) => {
    if (isForeignWrite(request, origins)) throw new Refusal(403);
    const path = pathOf(rule);
    // Asked even so, or 401 and 403 would tell a stranger which records exist.
    const viewer = await ask(request, path ?? '');
    if (path === undefined) throw new Refusal(403);
    if (rule && rule !== 'signedIn' && viewer.onlyOwnerData && !isMetByOwnRecords(rule, viewer))
      throw new Refusal(403);
    return viewer;
  };
}
