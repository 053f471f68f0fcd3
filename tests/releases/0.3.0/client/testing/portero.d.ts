import type { Mail } from './mail.js';
export interface TestOptions {
    policy?: string | URL;
    origin?: string;
    env?: Record<string, string>;
    binary?: string;
    onMail?: (mail: Mail) => void;
}
export interface NewUser {
    roles?: string[];
    companyId?: number;
    name?: string;
    email?: string;
    agent?: string;
}
export interface NewCompany {
    slug?: string;
    plan?: string | null;
    suspended?: boolean;
}
export interface TestUser {
    id: string;
    nick: string;
    email: string;
    password: string;
    headers: {
        authorization: string;
    };
    cookie: {
        name: string;
        value: string;
    };
    request: <Data = unknown>(query: string, variables?: Record<string, unknown>) => Promise<Data>;
}
export interface TestPortero {
    url: string;
    admin: TestUser;
    user: (nick: string, details?: NewUser) => Promise<TestUser>;
    company: (name: string, details?: NewCompany) => Promise<number>;
    mail: (to: string) => Promise<Mail>;
    checkRules: (schema: {
        extensions: Readonly<Record<string, unknown>>;
    }) => Promise<void>;
    stop: () => Promise<void>;
}
export declare function startPortero(options?: TestOptions): Promise<TestPortero>;
