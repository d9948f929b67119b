/** A binary heap of rows with the least key on top, from which any row can be removed. */
export class RowHeap {
  size = 0;
  private readonly keys: Float64Array;
  private readonly rows: Int32Array;

  /** `places` has an entry for each row. Heaps that never hold the same row can share it. */
  constructor(
    capacity: number,
    private readonly places: Int32Array,
  ) {
    this.keys = new Float64Array(capacity);
    this.rows = new Int32Array(capacity);
  }

  get topKey(): number {
    return this.keys[0];
  }

  get topRow(): number {
    return this.rows[0];
  }

  has(row: number): boolean {
    return this.places[row] < this.size && this.rows[this.places[row]] === row;
  }

  add(row: number, key: number): void {
    this.settle(this.size++, row, key);
  }

  remove(row: number): void {
    const last = --this.size;
    if (this.places[row] < last) this.settle(this.places[row], this.rows[last], this.keys[last]);
  }

  /** Puts a row into a vacant place, or as far above or below it as its key demands. */
  private settle(place: number, row: number, key: number): void {
    const { keys, rows, size } = this;
    while (place > 0) {
      const parent = (place - 1) >> 1;
      if (keys[parent] <= key) break;
      this.put(place, rows[parent], keys[parent]);
      place = parent;
    }
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size) child += Number(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      this.put(place, rows[child], keys[child]);
      place = child;
    }
    this.put(place, row, key);
  }

  private put(place: number, row: number, key: number): void {
    this.keys[place] = key;
    this.rows[place] = row;
    this.places[row] = place;
  }
}
