import { Listeners } from './listeners.js';
import { type LoginResult } from './operations.js';
import type { PorteroOptions } from './options.js';
import type { Session } from './session.js';
import { Store } from './store.js';
import { type Send, Transport } from './transport.js';
export declare class Core {
    readonly transport: Transport;
    readonly store: Store;
    readonly invalidations: Listeners<undefined>;
    private readonly live;
    private tabs;
    private stopWaking;
    constructor(options: PorteroOptions);
    subscribe(listener: (session: Session) => void): () => void;
    close(): void;
    readonly send: Send;
    enter({ result }: {
        result: LoginResult;
    }): Promise<LoginResult>;
    become(userId: string | undefined): Promise<void>;
    changed(): Promise<void>;
    logout(): Promise<void>;
    private endSession;
    private leave;
    private hear;
    private invalidate;
    private otherTabs;
}
