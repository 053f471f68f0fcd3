import type { Extent } from '../operations.js';
import { parseRight } from '../right.js';

/** What `/portero/viewer?rights=text` answers. Spaces separate the rights. */
export interface Answer {
  user: { id: string; nick: string; name: string | null; agent: string | null };
  key?: { id: string; name: string; narrow?: boolean } | null;
  actor?: { id: string; nick: string; name: string | null } | null;
  rights: string;
  companies: Record<string, Company>;
}

export interface Company {
  slug: string | null;
  plan: string | null;
  suspended?: boolean;
  rights: string;
  withheld?: string;
}

type Id = string | number | bigint;

/** A record, as far as rights depend on it. A row of your own will do, if it has these names. */
export interface Row {
  /** Without one, only the roles that are held everywhere count. */
  companyId?: Id | null | undefined;
  /** Null is nobody's record, which needs the right for all records. */
  ownerId?: Id | null | undefined;
  agent?: string | null | undefined;
}

/** Why not, by the names that `explain` has. */
export type Reason =
  'NO_GRANT' | 'PERMISSION_NOT_GRANTED' | 'NOT_OWNER' | 'OWNER_NEEDED' | 'NOT_IN_PLAN' | 'COMPANY_SUSPENDED';

/** A right that is asked for. Its page and key are in lower case, as letter case does not count. */
export interface Wanted {
  text: string;
  page: string;
  key: string;
  own: boolean;
}

/** Undefined for what is no right. The restriction is none: it is what makes others end in `:own`. */
export function wanted(text: unknown): Wanted | undefined {
  const right = parseRight(text);
  if (!right || /^only.owner.data$/i.test(right.action)) return undefined;
  const page = right.page.trim().toLowerCase();
  return { text: text as string, page, key: `${page}:${right.action.toLowerCase()}`, own: right.own };
}

/** To which rows a right applies, as the `reach` query says it. */
export class Reach {
  constructor(
    /** For rows of no company, and of each company that is not in `companies`. */
    readonly everywhere: Extent,
    readonly companies: { companyId: number; extent: Extent }[],
    /** With `OWN`, a row passes if this user or this agent owns it. */
    readonly ownerId: string,
    readonly agent: string | null,
  ) {}

  /** For the rows of one company. */
  inCompany(companyId: Id): Extent {
    const id = companyKey(companyId);
    return this.companies.find((each) => String(each.companyId) === id)?.extent ?? this.everywhere;
  }
}

/** A database may take `"03"` for 3. It must not pass for a company in which the user has no restriction. */
function companyKey(id: unknown): string {
  if (typeof id === 'number' ? Number.isInteger(id) : typeof id === 'bigint') return String(id);
  if (typeof id === 'string' && /^[1-9]\d{0,15}$/.test(id)) return id;
  throw new TypeError(`A company's id is a whole number, and this ${typeof id} is none.`);
}

/** Looks for one right, since a query asks about few of them. */
function extentIn(rights = '', key: string): Extent {
  // No right has a space, and this must not match the end of one and the start of the next.
  if (key.includes(' ')) return 'NONE';
  const all = ` ${rights} `.toLowerCase();
  if (all.includes(` ${key} `)) return 'ALL';
  return all.includes(` ${key}:own `) ? 'OWN' : 'NONE';
}

/** The server's rule, on its answer. */
export class Rights {
  /** What has been looked for, by right and company. */
  private readonly found = new Map<string, Map<unknown, Extent>>();

  constructor(private readonly answer: Answer) {}

  allows(right: Wanted, row: Row): boolean {
    return this.isEnough(this.extent(right.key, row.companyId), right, row);
  }

  /** Null if it is allowed. */
  whyNot(right: Wanted, row: Row): Reason | null {
    if (this.allows(right, row)) return null;
    const company = this.company(row.companyId);
    if (this.isEnough(extentIn(company?.withheld, right.key), right, row)) {
      return company?.suspended ? 'COMPANY_SUSPENDED' : 'NOT_IN_PLAN';
    }
    if (this.extent(right.key, row.companyId) === 'OWN')
      return namesOwner(row) ? 'NOT_OWNER' : 'OWNER_NEEDED';
    return this.extent(`${right.page}:access`, row.companyId) === 'NONE'
      ? 'NO_GRANT'
      : 'PERMISSION_NOT_GRANTED';
  }

  reach({ key }: Wanted): Reach {
    const within = (id: number | null): Extent => this.extent(key, id);
    const { user, companies } = this.answer;
    const all = Object.keys(companies).map((id) => ({ companyId: Number(id), extent: within(Number(id)) }));
    const everywhere = within(null);
    const otherwise = all.filter(({ extent }) => extent !== everywhere);
    return new Reach(everywhere, otherwise, user.id, user.agent);
  }

  private isEnough(extent: Extent, right: Wanted, row: Row): boolean {
    return extent === 'ALL' || (extent === 'OWN' && (namesOwner(row) ? this.owns(row) : right.own));
  }

  private owns({ ownerId, agent }: Row): boolean {
    const { user } = this.answer;
    if (typeof ownerId !== 'object' && String(ownerId) === user.id) return true;
    return typeof agent === 'string' && agent.trim().toLowerCase() === user.agent?.toLowerCase();
  }

  private company(id: unknown): Company | undefined {
    return id == null ? undefined : this.answer.companies[companyKey(id)];
  }

  private extent(key: string, companyId: unknown): Extent {
    let byCompany = this.found.get(key);
    if (!byCompany) this.found.set(key, (byCompany = new Map<unknown, Extent>()));
    let extent = byCompany.get(companyId);
    if (!extent)
      byCompany.set(companyId, (extent = extentIn((this.company(companyId) ?? this.answer).rights, key)));
    return extent;
  }
}

function namesOwner({ ownerId, agent }: Row): boolean {
  return ownerId !== undefined || agent !== undefined;
}
