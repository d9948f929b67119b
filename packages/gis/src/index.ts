export * as gis from "./gis.js";
