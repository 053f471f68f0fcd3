import { type APIRequestContext, expect } from '@playwright/test';

export const PASSWORD = 'correct horse 1';

type Flags = Partial<
  Record<'allowUpdate' | 'allowDelete' | 'allowExport' | 'allowImport' | 'onlyOwnerData', boolean>
>;
export const READ_ONLY: Flags = {
  allowUpdate: false,
  allowDelete: false,
  allowExport: false,
  allowImport: false,
};

/** The API without a browser: to set a scene, and to see what a click really did. */
export class Api {
  private token?: string;

  constructor(
    private readonly request: APIRequestContext,
    private readonly url: string,
  ) {}

  async run<Data = unknown>(query: string, variables: object = {}): Promise<Data> {
    const response = await this.request.post(`${this.url}/graphql`, {
      data: { query, variables },
      headers: this.token ? { Authorization: `Bearer ${this.token}` } : {},
    });
    const { data, errors } = (await response.json()) as { data: Data; errors?: unknown };
    expect(errors, query).toBeUndefined();
    return data;
  }

  async signIn(nick: string): Promise<this> {
    const { login } = await this.run<{ login: { token: string } }>(
      'mutation ($nick: String!, $password: String!) { login(nick: $nick, password: $password, delivery: BEARER) { token } }',
      { nick, password: PASSWORD },
    );
    this.token = login.token;
    return this;
  }

  async createUser(
    nick: string,
    more: {
      name?: string;
      email?: string;
      roles?: string[];
      password?: null;
      companyId?: number;
      warehouse?: string;
    } = {},
  ): Promise<void> {
    await this.run('mutation ($input: CreateUserInput!) { createUser(input: $input) { nick } }', {
      input: { nick, password: PASSWORD, ...more },
    });
  }

  async createPage(name: string, title: string): Promise<void> {
    await this.run('mutation ($input: PageInput!) { savePage(input: $input) { name } }', {
      input: { name, title, menu: 'Sales' },
    });
  }

  /** Acme (1) has the warehouses MAD and BCN, and Bolt (2) has LIS. The agent is NORTH, and the series A. */
  async createCompanies(): Promise<void> {
    await this.run(`mutation {
      acme: saveCompany(name: "Acme") { id }
      bolt: saveCompany(name: "Bolt") { id }
      mad: saveWarehouse(code: "MAD", name: "Madrid", companyId: 1) { code }
      bcn: saveWarehouse(code: "BCN", name: "Barcelona", companyId: 1) { code }
      lis: saveWarehouse(code: "LIS", name: "Lisboa", companyId: 2) { code }
      saveAgent(code: "NORTH", name: "Northern region") { code }
      saveSeries(code: "A", description: "General") { code }
    }`);
  }

  /** Creates the role, or replaces its grants. */
  async saveRole(code: string, pages: Record<string, Flags> = {}, requireTwoFactor = false): Promise<void> {
    const grants = Object.entries(pages).map(([page, access]) => ({ page, access }));
    await this.run('mutation ($input: PolicyInput!) { applyPolicy(input: $input) { changes } }', {
      input: { roles: [{ code, description: `The ${code} team`, requireTwoFactor, grants }] },
    });
  }

  async can(user: string, page: string, permission = 'ACCESS'): Promise<boolean> {
    const { can } = await this.run<{ can: boolean }>(
      'query ($user: String, $page: String!, $permission: Permission!) { can(user: $user, page: $page, permission: $permission) }',
      { user, page, permission },
    );
    return can;
  }
}
