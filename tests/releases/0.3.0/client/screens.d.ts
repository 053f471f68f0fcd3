declare const PATHS: {
    signIn: string;
    signUp: string;
    account: string;
    companies: string;
    newCompany: string;
    company: string;
    members: string;
    invitations: string;
    roles: string;
    keys: string;
    log: string;
};
export type UserPage = keyof typeof PATHS;
export interface PageUrlOptions {
    companyId?: number | null;
    returnTo?: string | URL;
}
export declare function pageUrl(endpoint: string, page: UserPage, options?: PageUrlOptions): string;
export {};
