/** What a group has shown of its needs. */
interface Habit {
  /** How many values it keeps even if they are large. */
  needed: number;
  /** The keys that it dropped last to save memory, and would else still have. */
  spared: string[];
}

/**
 * Keeps the values used last: at most `perGroup` of a group, and all within a number of bytes. The newest one stays
 * even if it alone is larger.
 *
 * A group that holds more than `small` bytes keeps only its newest value, and one more for each time that it has come
 * back to one that was dropped for that reason. So a reader that never goes back holds one large value, and any other
 * loads at most `perGroup` − 1 more for it.
 */
export class ByteCache {
  readonly #entries = new Map<string, { group: string; value: { readonly bytes: number } }>();
  readonly #habits = new Map<string, Habit>();
  #bytes = 0;

  constructor(
    readonly limit: number,
    readonly perGroup: number,
    readonly small = Infinity,
  ) {}

  /** The value under `name` in `group`, made by `load` if it is not there. */
  get<Value extends { readonly bytes: number }>(group: string, name: string, load: () => Value): Value {
    const key = `${group} ${name}`;
    // A map keeps the order of insertion, so the first entry is the one unused for longest.
    let value = this.#entries.get(key)?.value as Value | undefined;
    if (!value) {
      this.#makeRoom(group, key);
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
    for (const group of this.#habits.keys()) if (group.startsWith(prefix)) this.#habits.delete(group);
  }

  #makeRoom(group: string, wanted: string): void {
    const own = [...this.#entries].filter(([, entry]) => entry.group === group);
    const habit = this.#habits.get(group) ?? { needed: 1, spared: [] };
    if (habit.spared.includes(wanted)) habit.needed++;
    const isLarge = own.reduce((bytes, [, { value }]) => bytes + value.bytes, 0) > this.small;
    if (own.length >= this.perGroup) {
      this.#drop(own[0][0]);
    } else if (isLarge && own.length >= habit.needed) {
      this.#drop(own[0][0]);
      habit.spared = [own[0][0], ...habit.spared].slice(0, this.perGroup - 1);
      this.#habits.set(group, habit);
    }
  }

  #drop(key: string): void {
    this.#bytes -= this.#entries.get(key)?.value.bytes ?? 0;
    this.#entries.delete(key);
  }
}

/** What the netCDF readers of this thread read last. Four blocks meet at a corner, so a reader may keep that many. */
export const cache = new ByteCache(512 * 2 ** 20, 4, 32 * 2 ** 20);
