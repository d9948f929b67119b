import { lowerBound } from "@tesmo/core-series";
import type { Choice } from "./columns.js";
import { type Slab, type Stored, type Variable, sizeOf, unreadable, widthOf } from "./container.js";
import { axesOf } from "./cube.js";
import { checkLimit } from "./limits.js";
import type { Structure } from "./structure.js";
import { tileFinder } from "./tiles.js";
import { timeDecoder } from "./time-units.js";
import { type Run, gather, numbersOf, unpacker } from "./unpack.js";

/**
 * The stored values of neighbouring locations, which are numbered from 0 in the order of the file. HDF5 inflates a
 * chunk anew at each read, so they are read together.
 */
export interface Block {
  readonly columns: readonly Stored[];
  readonly bytes: number;
  /** A location's times in stored order, NaN where missing. */
  time(location: number): Float64Array;
  /** Where a location's values are in one of `columns`. */
  run(location: number, column: number): Run;
}

/** Gives the block that holds a location: a name for it within the file, and a way to read it. */
export type FindBlock = (location: number) => { readonly name: string; load(): Block };

type Wanted = Pick<Choice, "variables" | "positions">;

/** What a block may take, unless one location alone takes more. A cell is usually one block. */
export const BLOCK_BYTES = 64 * 2 ** 20;

/** The first location of each run of at most `limit` samples, and at the end the number of locations. */
function boundsOf(starts: Float64Array, limit: number): Float64Array {
  const bounds = [0];
  for (let location = 1; location < starts.length - 1; location++) {
    if (starts[location + 1] - starts[bounds[bounds.length - 1]] > limit) bounds.push(location);
  }
  return Float64Array.from([...bounds, starts.length - 1]);
}

/** The bytes of one sample of some variables. */
const sampleBytes = (variables: readonly Variable[]): number =>
  variables.reduce((sum, { type }) => sum + widthOf(type), 0);

/** The slab of a variable that spans `ranges`, each a start and a count, at the chosen further positions. */
function slabOf({ dimensions }: Variable, { positions }: Wanted, ranges: Map<string, readonly number[]>): Slab {
  const spans = dimensions.map((name) => ranges.get(name) ?? [positions.get(name)!, 1]);
  return { start: spans.map(([start]) => start), count: spans.map(([, count]) => count) };
}

/** A block in which a location's samples run from its entry of `starts` to the next, less `base`. */
function raggedBlock(times: Float64Array, columns: Stored[], starts: Float64Array, base: number, bytes: number): Block {
  return {
    columns,
    bytes,
    // A view would keep the whole block alive for as long as a frame is.
    time: (location) => times.slice(starts[location] - base, starts[location + 1] - base),
    run: (location) => ({ first: starts[location] - base, step: 1, length: starts[location + 1] - starts[location] }),
  };
}

/** Where each location's samples start, given their counts, of which a missing one is 0. */
function startsOf(counts: Float64Array): Float64Array {
  const starts = new Float64Array(counts.length + 1);
  for (let location = 0; location < counts.length; location++)
    starts[location + 1] = starts[location] + (counts[location] || 0);
  return starts;
}

/** A stable counting sort of the samples by their location. Samples with a missing index belong to none. */
function groupByLocation(index: Float64Array, locationCount: number, path: string) {
  const counts = new Float64Array(locationCount);
  for (const location of index) {
    if (Number.isNaN(location)) continue;
    if (!(location in counts))
      throw unreadable(path, `a sample has the index ${location}, but there are ${locationCount} locations`);
    counts[location]++;
  }
  const starts = startsOf(counts);
  const next = starts.slice();
  const order = new Int32Array(starts[locationCount]);
  for (let i = 0; i < index.length; i++) if (!Number.isNaN(index[i])) order[next[index[i]]++] = i;
  return { starts, order };
}

/** The blocks of a file that is not ragged: boxes of locations, with all their times. */
function boxBlocks(structure: Structure, choice: Wanted, limit: number): FindBlock {
  const { file, time, samples, locations, locationCount } = structure;
  // Times that differ between locations are read like one more column.
  const hasOwnTimes = time.dimensions.length > 1;
  const variables = hasOwnTimes ? [...choice.variables, time] : choice.variables;
  const unpackTimes = unpacker(time);
  const length = file.dimensions.get(samples)!;
  const seriesBytes = length * sampleBytes(variables);
  checkLimit(file.path, length, "times in a series");
  checkLimit(file.path, seriesBytes, "bytes to unpack at once", "a series");
  const decode = timeDecoder(time, file.path);
  const pixels = Math.max(1, Math.floor(limit / Math.max(1, seriesBytes)));
  // A list of locations is a cube of one row.
  const chunk = variables.at(0)?.chunks?.[variables[0].dimensions.indexOf(locations[0])] ?? 1;
  const [rows, columns] =
    structure.layout === "cube"
      ? axesOf(structure, variables)
      : [
          { length: 1, chunk: 1 },
          { length: locationCount, chunk },
        ];
  const [rowName = "", columnName = ""] = [locations.at(-2), locations.at(-1)];
  const tileOf = tileFinder(rows, columns, pixels);
  const width = columns.length;
  let times: Float64Array | undefined;

  return (location) => {
    const [down, across] = tileOf(location);
    const load = (): Block => {
      const ranges = new Map([
        [samples, [0, length]],
        [rowName, down],
        [columnName, across],
      ] as [string, readonly number[]][]);
      const slabs = variables.map((variable) => slabOf(variable, choice, ranges));
      const [rowStep, columnStep, timeStep] = [rowName, columnName, samples].map((name) =>
        slabs.map(({ count }, i) => sizeOf(count.slice(variables[i].dimensions.indexOf(name) + 1))),
      );
      const shared = hasOwnTimes ? undefined : (times ??= decode(numbersOf(time)));
      const columns = variables.map((variable, i) => variable.read(slabs[i]));
      function run(pixel: number, i: number): Run {
        const [row, column] = [Math.floor(pixel / width) - down[0], (pixel % width) - across[0]];
        return { first: row * rowStep[i] + column * columnStep[i], step: timeStep[i], length };
      }
      const last = columns.length - 1;
      return {
        columns,
        bytes: seriesBytes * down[1] * across[1] + (shared?.byteLength ?? 0),
        time: (pixel) => shared ?? decode(unpackTimes(columns[last], run(pixel, last)) as Float64Array),
        run,
      };
    };
    return { name: `${down.join()} ${across.join()}`, load };
  };
}

/** Plans the reading of a file's chosen columns, in blocks of `limit` bytes. */
export function blocksOf(structure: Structure, choice: Wanted, limit = BLOCK_BYTES): FindBlock {
  if (structure.layout !== "contiguous" && structure.layout !== "indexed") return boxBlocks(structure, choice, limit);
  const { file, time, samples, locationCount } = structure;
  const length = file.dimensions.get(samples)!;
  const decode = timeDecoder(time, file.path);
  const width = sampleBytes(choice.variables) + Float64Array.BYTES_PER_ELEMENT;
  const readSamples = (variable: Variable, start: number, count: number) =>
    variable.read(slabOf(variable, choice, new Map([[samples, [start, count]]])));

  if (structure.layout === "indexed") {
    checkLimit(file.path, length * width, "bytes to unpack at once");
    const load = () => {
      const { starts, order } = groupByLocation(numbersOf(structure.index), locationCount, file.path);
      const read = (variable: Variable) => gather(readSamples(variable, 0, length), order);
      return raggedBlock(decode(numbersOf(time, read(time))), choice.variables.map(read), starts, 0, length * width);
    };
    return () => ({ name: "all", load });
  }

  const counts = numbersOf(structure.count);
  const starts = startsOf(counts);
  if (starts[locationCount] > length || counts.some((count) => count < 0 || count % 1 > 0)) {
    throw unreadable(file.path, `the counts in ${structure.count.name} do not fit its ${length} samples`);
  }
  const longest = counts.reduce((most, count) => (count > most ? count : most), 0);
  checkLimit(file.path, longest, "times in a series");
  checkLimit(file.path, longest * width, "bytes to unpack at once", "a series");
  const bounds = boundsOf(starts, limit / width);
  return (location) => {
    const next = lowerBound(bounds, location + 1);
    const base = starts[bounds[next - 1]];
    const count = starts[bounds[next]] - base;
    const read = (variable: Variable) => readSamples(variable, base, count);
    const load = () =>
      raggedBlock(decode(numbersOf(time, read(time))), choice.variables.map(read), starts, base, count * width);
    return { name: String(next), load };
  };
}
