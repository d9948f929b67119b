// One dataset at one point, on its way through its steps.
import { type Table, isMissing } from "@tesmo/core-series";
import { type Recipe, absenceOf } from "./absence.js";
import type { Notes, Shared } from "./preparation.js";
import { type UpscaleOptions, meanOfStations } from "./station-means.js";

/** What a dataset has for one place. */
export interface Reading {
  /** `null` if there are no rows. */
  table: Table | null;
  /** Why there are no rows, or no values, in words. */
  absence?: string;
  /** The mask that removed its last rows in the period. */
  maskedBy?: string;
  /** It has rows, but the dataset that gives the common periods has none to bring them onto. */
  lacksPeriods?: boolean;
  /** The point that was read, and its distance in metres if it was searched for. */
  gpi?: number;
  distance?: number;
  /** How many points were averaged, for an upscaled dataset. */
  points?: number;
  notes?: Notes;
}

/** Whether a dataset has data of its own at the place, even if another dataset or a mask has left it no rows. */
export const hasData = ({ table, maskedBy, lacksPeriods }: Reading): boolean =>
  Boolean(table ?? maskedBy ?? lacksPeriods);

/** What the reader gave for a gpi. Without a table, `absence` says why it was not asked. */
export interface Station {
  gpi: number;
  whole?: Table;
  absence?: string;
}

const hasValues = ({ columns }: Table): boolean => columns.some((column) => column.some((value) => !isMissing(value)));

export class Draft {
  readonly notes: Notes = {};
  /** One for each station; `undefined` once it has no rows. */
  private readonly tables: (Table | undefined)[];
  private stepsDone = 0;

  /** An upscaled dataset has any number of stations, and any other has one. */
  constructor(
    readonly recipe: Recipe,
    private readonly stations: readonly Station[],
    private readonly distance?: number,
  ) {
    this.tables = stations.map(({ whole }) => (whole?.time.length ? whole : undefined));
  }

  get hasRows(): boolean {
    return this.tables.some(Boolean);
  }

  /** Takes the steps up to the first that needs something which is not yet `shared`. */
  advance(shared: Shared): this {
    const { steps } = this.recipe;
    for (; this.stepsDone < steps.length; this.stepsDone++) {
      const { needs, apply } = steps[this.stepsDone];
      if (needs && !shared[needs]) break;
      this.stations.forEach(({ gpi }, i) => {
        const table = this.tables[i] && apply(this.tables[i], { gpi, shared, notes: this.notes });
        this.tables[i] = table?.time.length ? table : undefined;
      });
    }
    return this;
  }

  /** Takes the remaining steps. */
  finish(shared: Shared = {}): Reading {
    const { preparation, afterUpscaling } = this.recipe;
    this.advance(shared);
    if (!preparation.upscale) return { ...this.station(0, shared), distance: this.distance, notes: this.notes };
    // Rows on common periods are paired by period, never by nearness.
    const mean = this.mean({ ...preparation.upscale, ...(preparation.periods && { hours: 0 }) }, shared);
    const at = { gpi: NaN, shared, notes: this.notes };
    const table = mean.table && afterUpscaling.reduce((rows, { apply }) => apply(rows, at), mean.table);
    if (table?.time.length !== 0) return { ...mean, table, notes: this.notes };
    const absence =
      mean.table!.time.length > 0 ? "no row in the period" : "its points never all have a value at one time";
    return { ...mean, table: null, absence, notes: this.notes };
  }

  /** The mean of those stations that have rows. Its table has none if they share no time. */
  mean(options: UpscaleOptions, shared: Shared = {}): Reading {
    const { name, columns } = this.recipe;
    const readings = this.stations.map((_, i) => this.station(i, shared));
    const tables = readings.flatMap(({ table, absence }) => (table && !absence ? table : []));
    if (tables.length > 0) return meanOfStations(tables, name, columns[0], options);
    const told = readings.find(hasData) ?? readings[0] ?? { absence: "it has no point under this one to upscale" };
    return { ...told, table: null, gpi: undefined, points: 0 };
  }

  /** One station's rows after the steps so far, or why it has none. */
  station(position: number, shared: Shared = {}): Reading {
    const { gpi, whole, absence } = this.stations[position];
    if (!whole) return { table: null, absence };
    const { preparation } = this.recipe;
    const table = this.tables[position] ?? null;
    // Aggregation gives a row for each period, even to a dataset that has nothing there.
    if (table && (!preparation.periods || hasValues(table))) return { table, gpi };
    const lack = absenceOf(this.recipe, gpi, whole, shared);
    if (lack) return { table: lack.maskedBy === undefined ? null : table, gpi, ...lack };
    if (table) return { table, gpi };
    const isOntoOthers = shared.periods && "start" in shared.periods.onto && !preparation.periods?.isGiver;
    return isOntoOthers ? { table, gpi, lacksPeriods: true } : { table, gpi, absence: "no row in the period" };
  }
}
