export interface Incoming {
    method?: string | undefined;
    headers: {
        get: (name: string) => string | null;
    } | Record<string, string | string[] | undefined>;
}
export declare function credentialsOf(request: Incoming): [string, string][];
export declare function isForeignWrite(request: Incoming, allowedOrigins: string[]): boolean;
export declare function isForeign(request: Incoming, allowedOrigins: string[]): boolean;
