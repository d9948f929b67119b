import type { Choice } from "./columns.js";
import { type Slab, type Stored, type Variable, sizeOf, unreadable } from "./container.js";
import type { Structure } from "./structure.js";
import { timeDecoder } from "./time-units.js";
import { type Run, gather, numbersOf } from "./unpack.js";

/** The stored values of neighbouring locations. HDF5 inflates a chunk anew at each read, so they are read together. */
export interface Block {
  readonly columns: readonly Stored[];
  readonly bytes: number;
  /** A location's times in stored order, NaN where missing. */
  time(slot: number): Float64Array;
  /** Where a location's values are in one of `columns`. */
  run(slot: number, column: number): Run;
}

/** A file cut into blocks. A cell is usually one. */
export interface Blocks {
  /** The first location of each block, and at the end the number of locations. */
  readonly bounds: Float64Array;
  load(block: number): Block;
}

/** A block ends with the location that brings it to this many samples. */
const BLOCK_SAMPLES = 2 ** 22;

/** A string counts as 32 bytes. */
const bytesOf = (arrays: readonly Stored[]): number =>
  arrays.reduce((sum, array) => sum + (Array.isArray(array) ? 32 * array.length : array.byteLength), 0);

function boundsOf(slots: number, limit: number, samplesOf: (slot: number) => number): Float64Array {
  const bounds = [0];
  for (let slot = 0, samples = 0; slot < slots; slot++) {
    samples += samplesOf(slot);
    if (samples < limit && slot < slots - 1) continue;
    bounds.push(slot + 1);
    samples = 0;
  }
  return Float64Array.from(bounds);
}

/** The slab of a variable that spans `ranges`, each a start and a count, at the chosen further positions. */
function slabOf({ dimensions }: Variable, { positions }: Choice, ranges: Map<string | undefined, number[]>): Slab {
  const spans = dimensions.map((name) => ranges.get(name) ?? [positions.get(name)!, 1]);
  return { start: spans.map(([start]) => start), count: spans.map(([, count]) => count) };
}

/** A block in which a location's samples run from its entry of `starts` to the next, less `base`. */
function raggedBlock(times: Float64Array, columns: Stored[], starts: Float64Array, base: number): Block {
  return {
    columns,
    bytes: bytesOf([times, ...columns]),
    // A view would keep the whole block alive for as long as a frame is.
    time: (slot) => times.slice(starts[slot] - base, starts[slot + 1] - base),
    run: (slot) => ({ first: starts[slot] - base, step: 1, length: starts[slot + 1] - starts[slot] }),
  };
}

/** Where each location's samples start, given their counts, of which a missing one is 0. */
function startsOf(counts: Float64Array): Float64Array {
  const starts = new Float64Array(counts.length + 1);
  for (let slot = 0; slot < counts.length; slot++) starts[slot + 1] = starts[slot] + (counts[slot] || 0);
  return starts;
}

/** A stable counting sort of the samples by their location. Samples with a missing index belong to none. */
function groupByLocation(index: Float64Array, slots: number, path: string) {
  const counts = new Float64Array(slots);
  for (const slot of index) {
    if (Number.isNaN(slot)) continue;
    if (!(slot in counts)) throw unreadable(path, `a sample has the index ${slot}, but there are ${slots} locations`);
    counts[slot]++;
  }
  const starts = startsOf(counts);
  const next = starts.slice();
  const order = new Int32Array(starts[slots]);
  for (let i = 0; i < index.length; i++) if (!Number.isNaN(index[i])) order[next[index[i]]++] = i;
  return { starts, order };
}

/** Plans the reading of a file's chosen columns. */
export function blocksOf(structure: Structure, choice: Choice, limit = BLOCK_SAMPLES): Blocks {
  const { file, time, samples, locations } = structure;
  const slots = locations === undefined ? 1 : file.dimensions.get(locations)!;
  const length = file.dimensions.get(samples)!;
  const decode = timeDecoder(time, file.path);
  const readSamples = (variable: Variable, start: number, count: number) =>
    variable.read(slabOf(variable, choice, new Map([[samples, [start, count]]])));

  if (structure.layout === "contiguous") {
    const counts = numbersOf(structure.count);
    const starts = startsOf(counts);
    if (starts[slots] > length || counts.some((count) => count < 0 || count % 1 > 0)) {
      throw unreadable(file.path, `the counts in ${structure.count.name} do not fit its ${length} samples`);
    }
    const bounds = boundsOf(slots, limit, (slot) => starts[slot + 1] - starts[slot]);
    const load = (block: number) => {
      const base = starts[bounds[block]];
      const read = (variable: Variable) => readSamples(variable, base, starts[bounds[block + 1]] - base);
      return raggedBlock(decode(numbersOf(time, read(time))), choice.variables.map(read), starts, base);
    };
    return { bounds, load };
  }

  if (structure.layout === "indexed") {
    const load = () => {
      const { starts, order } = groupByLocation(numbersOf(structure.index), slots, file.path);
      const read = (variable: Variable) => gather(readSamples(variable, 0, length), order);
      return raggedBlock(decode(numbersOf(time, read(time))), choice.variables.map(read), starts, 0);
    };
    return { bounds: Float64Array.of(0, slots), load };
  }

  const bounds = boundsOf(slots, limit, () => length);
  const load = (block: number): Block => {
    const ranges = new Map([
      [samples, [0, length]],
      [locations, [bounds[block], bounds[block + 1] - bounds[block]]],
    ]);
    const slabs = choice.variables.map((variable) => slabOf(variable, choice, ranges));
    const stridesAlong = (dimension = "") =>
      slabs.map(({ count }, i) => sizeOf(count.slice(choice.variables[i].dimensions.indexOf(dimension) + 1)));
    const [across, along] = [stridesAlong(locations), stridesAlong(samples)];
    const times = decode(numbersOf(time));
    const columns = choice.variables.map((variable, i) => variable.read(slabs[i]));
    return {
      columns,
      bytes: bytesOf([times, ...columns]),
      time: () => times,
      run: (slot, column) => ({ first: (slot - bounds[block]) * across[column], step: along[column], length }),
    };
  };
  return { bounds, load };
}
