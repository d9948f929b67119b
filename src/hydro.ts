// The namespace `hydro`. Its one function that reads and writes files lives above both climatology and io.
export * from "../packages/climatology/src/hydro/hydro.js";
export * from "../packages/study/src/hydro/precipitation-statistics.js";
