export type TokenStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;
export interface PorteroOptions {
    url?: string | URL;
    delivery?: 'COOKIE' | 'BEARER';
    storage?: TokenStorage;
    whileOffline?: 'deny' | 'keep';
    webSocket?: unknown;
}
