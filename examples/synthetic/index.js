export { model, probe, satellite } from "./instruments.js";
export { region } from "./region.js";
export { site } from "./site.js";
