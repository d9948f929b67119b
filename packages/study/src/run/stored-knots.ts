// A study's CDF store. Blocks only read it and hand back what they fit, so no figure depends on their order.
import { type TimeFrame, endToEnd, frameOf, tableOf } from "@tesmo/core-series";
import { io } from "@tesmo/io";
import {
  CDFStoreParamsScaler,
  Failure,
  type KnotEntries,
  type Knots,
  type Scaler,
  Status,
  knotKey,
  withCdfMatchDefaults,
} from "@tesmo/validation";
import type { ResolvedStudy } from "../definition/study.js";
import type { FinishedBlocks } from "../results/block-store.js";
import type { NewKnots } from "../results/checkpoint.js";
import { type Tally, addCounts } from "../results/tally.js";
import type { Setup } from "./setup.js";
import type { Block } from "./blocks.js";

/** The folder of a study's knots, if it has one. */
export const storeFolderOf = ({ scaling }: ResolvedStudy): string | undefined =>
  typeof scaling === "object" ? scaling.store : undefined;

function storeOf({ study, plan }: Setup): io.CdfStore | undefined {
  const folder = storeFolderOf(study);
  return folder === undefined ? undefined : io.cdfStore(folder, plan.manager.reference.grid);
}

function withinLimits(frame: TimeFrame, referenceIndex: number, least = -Infinity, greatest = Infinity): TimeFrame {
  if (least === -Infinity && greatest === Infinity) return frame;
  const table = tableOf(frame);
  const limit = (value: number): number => Math.min(Math.max(value, least), greatest);
  const columns = table.columns.map((column, i) =>
    i === referenceIndex ? column : (column as Float64Array).map(limit),
  );
  return frameOf({ ...table, columns });
}

interface StoreScaler extends Scaler {
  newKnots(): NewKnots;
  /** Counts the knots that were applied and those that were fitted, but not at the `lost` points. */
  countInto(tally: Tally, lost: ReadonlySet<number>): void;
}

/** The scaler of one block, and the knots that it has fitted; `undefined` for a study without a store. */
export async function storeScaler(setup: Setup, block: Pick<Block, "gpis">): Promise<StoreScaler | undefined> {
  const store = storeOf(setup);
  const { scaling } = setup.study;
  if (!store || typeof scaling !== "object") return undefined;
  const { percentiles, nbins = percentiles ? undefined : 100, minobs, linearEdgeScaling, minVal, maxVal } = scaling;
  const options = withCdfMatchDefaults({ percentiles, nbins, minobs, linearEdgeScaling });
  // Read here, so that a damaged store stops the run instead of failing its points one by one.
  const stored = new Map<number, KnotEntries | null>();
  for (const gpi of block.gpis) stored.set(gpi, await store.load(gpi));
  const fits = new Map<string, { gpi: number; key: string; rows: number; knots: Knots }>();
  const applied = new Map<string, { gpi: number }>();

  return {
    async scale(frame, referenceIndex, job) {
      const rows = frame.time.length;
      const { names } = tableOf(frame);
      for (const name of names.toSpliced(referenceIndex, 1)) {
        const key = knotKey(name, names[referenceIndex]);
        if (stored.get(job.gpi)?.[key]) applied.set(`${job.gpi} ${key}`, job);
        else if (scaling.fit === false)
          throw new Failure(Status.SCALING_FAILED, `${name}: the store has no knots for this point, and fit is false`);
      }
      // Each combination fits its own rows, as it does without a store. The fit to the most rows is kept.
      const save = (gpi: number, entries: KnotEntries): void => {
        for (const [key, knots] of Object.entries(entries)) {
          const isBest = rows > (fits.get(`${gpi} ${key}`)?.rows ?? 0);
          if (isBest && !stored.get(gpi)?.[key]) fits.set(`${gpi} ${key}`, { gpi, key, rows, knots });
        }
      };
      const scaler = new CDFStoreParamsScaler({ ...options, store: { load: (gpi) => stored.get(gpi), save } });
      return withinLimits(await scaler.scale(frame, referenceIndex, job), referenceIndex, minVal, maxVal);
    },
    countInto(tally, lost) {
      const count = (sets: Iterable<{ gpi: number }>): number => [...sets].filter(({ gpi }) => !lost.has(gpi)).length;
      addCounts(tally, setup.study.scalingRef, { applied: count(applied.values()), fitted: count(fits.values()) });
    },
    newKnots() {
      const all = [...fits.values()];
      const values = endToEnd(all.flatMap(({ knots }) => [knots.xPerc, knots.yPerc]));
      return [Float64Array.from(all, ({ gpi }) => gpi), all.map(({ key }) => key), values];
    },
  };
}

/** Adds the finished blocks' knots to the store, a cell at a time. Doing so twice changes nothing. */
export async function fillStore(setup: Setup, finished: FinishedBlocks): Promise<void> {
  const store = storeOf(setup);
  if (!store) return;
  const points = new Map<number, KnotEntries>();
  let current: number | undefined;
  for (const { cell, knots } of finished()) {
    if (cell !== current) {
      await store.saveAll(points);
      points.clear();
      current = cell;
    }
    const [gpis, keys, values] = knots!;
    const width = values.length / (2 * gpis.length);
    for (const [i, gpi] of gpis.entries()) {
      const [xPerc, yPerc] = [2 * i, 2 * i + 1].map((side) => values.slice(side * width, (side + 1) * width));
      points.set(gpi, { [keys[i]]: { xPerc, yPerc }, ...(points.get(gpi) ?? (await store.load(gpi))) });
    }
  }
  await store.saveAll(points);
}
