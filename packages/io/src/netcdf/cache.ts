/**
 * Keeps the values used last: at most `perGroup` of a group, and all within a number of bytes. The newest one stays
 * even if it alone is larger.
 */
export class ByteCache {
  readonly #entries = new Map<string, { group: string; value: { readonly bytes: number } }>();
  #bytes = 0;

  constructor(
    readonly limit: number,
    readonly perGroup: number,
  ) {}

  /** The value under `name` in `group`, made by `load` if it is not there. */
  get<Value extends { readonly bytes: number }>(group: string, name: string, load: () => Value): Value {
    const key = `${group} ${name}`;
    // A map keeps the order of insertion, so the first entry is the one unused for longest.
    let value = this.#entries.get(key)?.value as Value | undefined;
    if (!value) {
      const own = [...this.#entries].filter(([, entry]) => entry.group === group);
      if (own.length >= this.perGroup) this.#drop(own[0][0]);
      value = load();
    }
    this.#drop(key);
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes + value.bytes <= this.limit) break;
      this.#drop(oldest);
    }
    this.#entries.set(key, { group, value });
    this.#bytes += value.bytes;
    return value;
  }

  /** Forgets every group whose name starts with `prefix`. */
  release(prefix: string): void {
    for (const [key, { group }] of this.#entries) if (group.startsWith(prefix)) this.#drop(key);
  }

  #drop(key: string): void {
    this.#bytes -= this.#entries.get(key)?.value.bytes ?? 0;
    this.#entries.delete(key);
  }
}

/** What the netCDF readers of this thread read last. Four blocks meet at a corner, so each reader keeps that many. */
export const cache = new ByteCache(512 * 2 ** 20, 4);
