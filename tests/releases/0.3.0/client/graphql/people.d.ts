export interface Person {
    id: string;
    name: string | null;
}
type Ask = (operation: {
    query: string;
    variables: object;
}) => Promise<Record<string, {
    people: Person[] | null;
} | null>>;
export declare class People {
    private readonly ask;
    private batch;
    constructor(ask: Ask);
    find(companyId: number, ids: string[]): Promise<(Person | null)[]>;
    private gather;
    private read;
}
export {};
