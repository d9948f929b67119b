export * as io from "./io.js";
