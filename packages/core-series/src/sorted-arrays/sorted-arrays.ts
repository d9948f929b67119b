// The `sortedArrays` namespace. Positions `x` are taken to be ascending, and are not checked.
export * from "./extend.js";
export * from "./integrals.js";
export * from "./neighbours.js";
export * from "./oversample.js";
