import type { SessionDelivery } from './operations.js';
import type { PorteroOptions } from './options.js';
export type Operation<Data, Variables> = string & {
    readonly types?: (variables: Variables) => Data;
};
export type Send = <Data, Variables>(operation: Operation<Data, Variables>, variables: NoInfer<Variables>) => Promise<Data>;
export declare class Transport {
    readonly endpoint: string;
    readonly delivery: SessionDelivery;
    private readonly storage;
    private readonly inMemory;
    constructor({ url, delivery, storage }: PorteroOptions);
    key(purpose: string): string;
    get token(): string | null;
    set token(token: string | null);
    get actingToken(): string | null;
    set actingToken(token: string | null);
    private recall;
    private keep;
    headers(): Record<string, string>;
    send<Data, Variables>(query: Operation<Data, Variables>, variables: NoInfer<Variables>): Promise<Data>;
}
