export { gis } from "@tesmo/gis";
