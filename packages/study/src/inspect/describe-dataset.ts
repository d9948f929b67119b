// Station archives, netCDF products and tables, as a study would open them.
import { detectFormat } from "@tesmo/io";
import { datasetName } from "../datasets/dataset-name.js";
import type { StudyDataset } from "../definition/study.js";
import { describeIsmn } from "./describe-ismn.js";
import { describeNetcdf } from "./describe-netcdf.js";
import { describeTable } from "./describe-table.js";
import type { Description } from "./description.js";

const DESCRIBERS = { ismn: describeIsmn, netcdf: describeNetcdf, table: describeTable };

export async function describeDataset(dataset: StudyDataset): Promise<Description> {
  const format = dataset.format ?? (await detectFormat(dataset.path));
  const { keys, ...description } = await DESCRIBERS[format]({ ...dataset, format });
  const { path, ...given } = dataset;
  return { ...description, study: { datasets: { [datasetName(path)]: { path, ...keys, ...given } } } };
}
