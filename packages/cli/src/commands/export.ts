import { existsSync } from "node:fs";
import { show } from "@tesmo/core-series";
import { openResults } from "@tesmo/study";
import { loadExport } from "@tesmo/study/internal";
import { type Command, textFlag, wrongCall } from "../command.js";

export const exportCommand: Command = {
  usage: "DIR FILE",
  summary: "Writes results as a GeoPackage or GeoJSON of points, or as a GeoTIFF, by the suffix.",
  takes: [2, 2],
  flags: {
    table: { value: "NAME", help: "Default: the pairs' table; for a whole GeoPackage, a layer for each table." },
    datasets: { value: "A.x+B.y", help: "One combination. Default: all." },
    subset: { value: "NAME", help: "One subset. Default: all for points, ALL for a GeoTIFF." },
    columns: { value: "A,B", help: "Default: all for points; n_obs and the metrics for a GeoTIFF." },
    "cell-size": { value: "DEGREES", help: "Of a GeoTIFF. Default: the points' own grid, or else 0.25." },
    force: { help: "Replaces FILE." },
  },
  async run([folder, path], flags) {
    const size = textFlag(flags, "cell-size");
    if (size !== undefined && !(Number(size) > 0))
      throw wrongCall(`--cell-size must be a number above 0, not ${show(size)}`);
    if (existsSync(path) && !flags.force) throw wrongCall(`${path} exists; replace it with --force`);
    const { exportResults } = await loadExport();
    const content = await exportResults(openResults(folder), path, {
      table: textFlag(flags, "table"),
      datasets: textFlag(flags, "datasets"),
      subset: textFlag(flags, "subset"),
      columns: textFlag(flags, "columns")?.split(","),
      cellSize: size === undefined ? undefined : Number(size),
      overwrite: flags.force === true,
    });
    console.log(`Wrote ${path}: ${content}`);
  },
};
