export { openNetcdf } from "./netcdf/open-netcdf.js";
export type { NetcdfLocation, NetcdfOptions, NetcdfReader, WriteNetcdfOptions } from "./netcdf/types.js";
export { writeNetcdf } from "./netcdf/write-netcdf.js";
export type { IsmnMetadata, IsmnSite } from "./ismn/metadata.js";
export { type IsmnOptions, type IsmnReader, openIsmn } from "./ismn/open-ismn.js";
export { readIsmnFile } from "./ismn/read-ismn-file.js";
export type { CsvOptions } from "./table/csv-options.js";
export { readCsv } from "./table/read-csv.js";
