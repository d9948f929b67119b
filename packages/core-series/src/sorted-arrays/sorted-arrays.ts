/**
 * Searches, integrals and extensions of arrays. Positions `x` are taken to be ascending, and are not checked.
 *
 * @module
 */
export * from "./extend.js";
export * from "./integrals.js";
export * from "./neighbours.js";
export * from "./oversample.js";
