export { model, probe, satellite } from "./instruments.js";
export { writeCatchments, writeLandCoverMap, writeSoilMoistureMap } from "./maps.js";
export { region } from "./region.js";
export { site } from "./site.js";
