interface Details extends ErrorOptions {
    field?: string;
    retryAfter?: number;
    reason?: string;
    values?: Record<string, unknown>;
}
export declare class PorteroError extends Error {
    readonly name = "PorteroError";
    readonly code: string;
    readonly field: string | undefined;
    readonly retryAfter: number | undefined;
    readonly reason?: string;
    readonly values?: Record<string, unknown>;
    constructor(code: string, message: string, details?: Details);
}
export declare function isSessionCode(code: unknown): boolean;
export {};
