declare const REFUSALS: {
    readonly 401: {
        readonly code: "UNAUTHENTICATED";
        readonly message: "Sign in first.";
    };
    readonly 403: {
        readonly code: "FORBIDDEN";
        readonly message: "You may not do this.";
    };
    readonly 503: {
        readonly code: "UNAVAILABLE";
        readonly message: "Permissions cannot be checked now. Try again.";
    };
};
export declare class Refusal extends Error {
    readonly name = "Refusal";
    readonly status: keyof typeof REFUSALS;
    readonly code: (typeof REFUSALS)[keyof typeof REFUSALS]['code'];
    constructor(status: keyof typeof REFUSALS, options?: ErrorOptions);
    get headers(): Record<string, string>;
    get body(): string;
}
export {};
