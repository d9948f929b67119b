/**
 * Hydrological years, gaps, spells and annual statistics.
 *
 * @module
 */
export * from "../packages/climatology/src/hydro/hydro.js";
// The one function that reads and writes files lives above both climatology and io.
export * from "../packages/study/src/hydro/precipitation-statistics.js";
