export * as gis from "./gis.js";

// For studies, whose points are always in degrees. Users do not get these.
export { polygonsAtPlaces } from "./layers/points-in-polygons.js";
export { sampleAtPlaces } from "./rasters/sample.js";
