import { type DataFrame, groupBy, plainFrame } from "@tesmo/core-series";
import { type Feature, type Layer, fieldOf } from "../layers/layer.js";
import type { LayersSet } from "../layers/layers-set.js";
import { layerInCrs } from "../layers/transform.js";
import { bandPosition } from "../rasters/parameters.js";
import type { Raster } from "../rasters/raster.js";
import { storeOf } from "../rasters/store.js";
import { type CoverOptions, chosenLayer, footprintsOf } from "./footprints.js";
import { DEFAULT_STATISTICS, Summary, type ZonalStatistic, statisticsNamed } from "./statistics.js";
import { type Zone, sweep } from "./sweep.js";

/** The options of {@link zonalStats}. */
export interface ZonalStatsOptions extends CoverOptions {
  /** A number from 1, or a name. Default 1. */
  band?: number | string;
  /** Features with one value of this field are one zone, and `null` is none. By default each feature is a zone. */
  field?: string;
  /** The columns, in order. Default: `count`, `min`, `max`, `mean`, `sum` and `std`. */
  stats?: readonly ZonalStatistic[];
}

/** A frame's index holds only numbers and text. */
function labelOf({ id, properties }: Feature, field: string | undefined): string | number | null {
  const value = field === undefined ? id : properties[field];
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "");
  return typeof value === "boolean" ? String(value) : value;
}

/** The positions of each zone's features, in order of first appearance. */
function membersByZone(layer: Layer, field: string | undefined): Map<string | number, number[]> {
  if (field !== undefined) fieldOf(layer, field, "zonalStats");
  const members = groupBy(layer.features.keys(), (position) => labelOf(layer.features[position], field));
  members.delete(null);
  return members as Map<string | number, number[]>;
}

/**
 * Statistics of the pixels that each zone covers: a row for each zone, indexed by feature id or by the value of `field`
 * (a date or boolean as text), in order of first appearance. A pixel counts once in a zone, and may count in several.
 *
 * Values are scaled, and nodata is left out. `std` divides by n, percentiles are linear between the sorted values, and
 * ties of `majority` and `minority` go to the smaller value. An empty zone has `count` and `unique` 0, the rest NaN.
 *
 * The raster is read once, in strips. `median`, percentiles, `unique`, `majority` and `minority` hold a zone's values
 * until its last row is read.
 *
 * @example await gis.zonalStats(catchments, moisture, { field: "name", stats: ["mean", "percentile_10"] })
 */
export async function zonalStats(
  layers: LayersSet,
  raster: Raster,
  options: ZonalStatsOptions = {},
): Promise<DataFrame> {
  const where = "zonalStats";
  const layer = chosenLayer(where, layers, options, { band: "anything", field: "text", stats: "a list of names" });
  const store = storeOf(where, raster);
  const band = bandPosition(where, store.bands, options.band);
  const { field, allTouched = false, stats: names = DEFAULT_STATISTICS } = options;
  const statistics = statisticsNamed(names);
  const members = membersByZone(layer, field);
  const footprints = footprintsOf(await layerInCrs(layer, store.parameters.crs, where), store.parameters, where);

  const columns = statistics.map(({ empty = NaN }) => new Float64Array(members.size).fill(empty));
  const keepsValues = statistics.some(({ needsValues }) => needsValues);
  const zones = [...members.values()].map((positions, row): Zone => ({
    polygons: positions.flatMap((position) => footprints[position]),
    begin() {
      const summary = new Summary(keepsValues);
      return {
        add: (values) => summary.add(values),
        end() {
          if (summary.count > 0) statistics.forEach((statistic, i) => (columns[i][row] = statistic.of(summary)));
        },
      };
    },
  }));
  await sweep(store, band, zones, allTouched);
  return plainFrame({ names, columns }, [...members.keys()]);
}
