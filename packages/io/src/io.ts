export { openNetcdf } from "./netcdf/open-netcdf.js";
export type { NetcdfLocation, NetcdfOptions, NetcdfReader, WriteNetcdfOptions } from "./netcdf/types.js";
export { writeNetcdf } from "./netcdf/write-netcdf.js";
