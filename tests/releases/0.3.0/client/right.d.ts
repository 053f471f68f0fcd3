import type { Pages } from './index.js';
import type { Permission } from './operations.js';
type Declared = Extract<keyof Pages, string>;
type RightOn<Page extends Declared> = Page extends unknown ? `${Page}:${Extract<Pages[Page], string> | Permission | Lowercase<Permission>}${'' | ':own'}` : never;
export type PageName = [Declared] extends [never] ? string : Declared;
export type Right = [Declared] extends [never] ? `${string}:${string}` : RightOn<Declared>;
export declare function parseRight(right: unknown): {
    page: string;
    action: string;
    own: boolean;
} | undefined;
export {};
