export declare class Listeners<Value> {
    private readonly all;
    add(listener: (value: Value) => void): () => void;
    tell(value: Value): void;
}
