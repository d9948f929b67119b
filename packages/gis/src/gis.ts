export { type Crs, type CrsInput, transformPoints } from "./crs.js";
export type { Extent } from "./extent.js";
export type { Geometry, GeometryType, Position } from "./layers/geometry.js";
export type { Feature, FieldDefinition, FieldType, FieldValue, LayerOption } from "./layers/layer.js";
export { LayersReader } from "./layers/layers-reader.js";
export { LayersSet } from "./layers/layers-set.js";
export type { OpenLayersOptions } from "./layers/read.js";
