import { Listeners } from './listeners.js';
import { type Session } from './session.js';
import type { Transport } from './transport.js';
export declare class Store {
    private readonly transport;
    private readonly keepOffline;
    session: Session;
    readonly listeners: Listeners<Session>;
    private reading;
    private readonly followers;
    private newest;
    private due;
    constructor(transport: Transport, keepOffline: boolean);
    companies(): number[];
    follow(companyId: number): () => void;
    refresh(): Promise<Session>;
    forget(status: 'SIGNED_OUT' | 'LOADING'): void;
    stopActing(): Promise<void>;
    private refreshSoon;
    private read;
    private publish;
}
