// An ISMN download with one point for each station, as `sensors: station` asks.
import {
  Grid,
  type Table,
  dropRepeatedTimes,
  endToEnd,
  filterRows,
  frameOf,
  groupBy,
  numericColumn,
  sortByTime,
  tableOf,
} from "@tesmo/core-series";
import { aggregateRanges, timeWindows } from "@tesmo/timeseries-ops";
import { parseTest } from "../../definition/row-test.js";
import type { OpenDataset } from "./format.js";

/** At each time that any of the tables has, the mean of those that have a value there. */
function meanAtEachTime(tables: readonly Table[], name: string): Table {
  const values = endToEnd(tables.map((table) => numericColumn(table, name, "sensors")));
  const all = sortByTime({
    time: endToEnd(tables.map(({ time }) => time)),
    zone: "UTC",
    names: [name],
    columns: [values],
  });
  const { time } = dropRepeatedTimes(all);
  const means = aggregateRanges(all.columns[0] as Float64Array, timeWindows(all.time, time, 0, 0), "mean");
  return { ...all, time, columns: [means] };
}

/** Joins the sensors of each station. Its position and metadata are its first sensor's, and `keep` tests each sensor's own rows. */
export function joinSensors(open: OpenDataset, keep: readonly string[] = []): OpenDataset {
  const stations = [...groupBy(open.grid.gpi, (gpi) => open.stationOf!(gpi).site).values()];
  const positions = stations.map(([first]) => open.grid.gpi2lonlat(first));
  const [variable] = open.columns;
  const tests = keep.map(parseTest);
  async function keptRows(sensor: number): Promise<Table> {
    const table = tableOf(await open.read(sensor));
    return dropRepeatedTimes(tests.reduce((rows, test) => filterRows(rows, test.holds(rows)), table));
  }
  return {
    ...open,
    grid: new Grid({ lon: positions.map(({ lon }) => lon), lat: positions.map(({ lat }) => lat) }),
    columns: [variable],
    keptColumns: open.columns,
    read: async (gpi) => frameOf(meanAtEachTime(await Promise.all(stations[gpi].map(keptRows)), variable)),
    metadata: (gpi) => open.metadata!(stations[gpi][0]),
    stationOf: (gpi) => open.stationOf!(stations[gpi][0]),
    absence: (gpi, inPeriod) =>
      keep.length > 0 ? `no sensor has a row that passes its flags and keep${inPeriod}` : open.absence?.(gpi, inPeriod),
  };
}
