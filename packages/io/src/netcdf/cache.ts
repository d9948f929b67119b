/** Keeps the values used last, within a number of bytes. The newest one stays even if it alone is larger. */
export class ByteCache {
  readonly #entries = new Map<string, { value: unknown; bytes: number }>();
  #bytes = 0;

  constructor(readonly limit: number) {}

  /** The value under `key`, made by `load` if it is not there. */
  get<Value extends { readonly bytes: number }>(key: string, load: () => Value): Value {
    const value = (this.#entries.get(key)?.value as Value | undefined) ?? load();
    // A map keeps the order of insertion, so the first entry is the one unused for longest.
    this.#drop(key);
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes + value.bytes <= this.limit) break;
      this.#drop(oldest);
    }
    this.#entries.set(key, { value, bytes: value.bytes });
    this.#bytes += value.bytes;
    return value;
  }

  /** Forgets every key that starts with `prefix`. */
  release(prefix: string): void {
    for (const key of this.#entries.keys()) if (key.startsWith(prefix)) this.#drop(key);
  }

  #drop(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }
}

/** What all netCDF readers of this thread have read. */
export const cache = new ByteCache(512 * 2 ** 20);
