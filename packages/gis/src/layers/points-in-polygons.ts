import { Grid, type Numbers, TesmoError, pairedNumbers, show } from "@tesmo/core-series";
import { type CrsInput, type Points, WGS84, carried, sharesCrs } from "../crs.js";
import type { Extent } from "../extent.js";
import { TURN, isInDegrees } from "../longitudes.js";
import { extentOf, polygonsOf } from "./geometry.js";
import type { Layer, LayerOption } from "./layer.js";
import { type LayersSet, checkSet } from "./layers-set.js";
import { OUTSIDE, PolygonLocator, Steps, makeBins } from "./polygon-locator.js";
import { overhangOf } from "./seam.js";

interface Finder {
  /** The position of the first feature that holds a point, or else the number of features. */
  find: (x: number, y: number) => number;
  box: Extent;
  /** The id at each of those positions, and NaN at the last. */
  idOf: Float64Array;
  /** See {@link overhangOf}. It is worked out on first need. */
  overhang?: number;
}

/** An edit makes a new layer, so an index never goes stale. */
const finders = new WeakMap<Layer, Finder>();

/** Lays a grid over the layer, and lists in each cell the polygons whose boxes meet it. */
function makeFinder({ name, features }: Layer, where: string): Finder {
  const polygons = features
    .flatMap(({ geometry }, position) =>
      polygonsOf(geometry).map((rings) => ({
        position,
        rings,
        box: extentOf([{ type: "Polygon", coordinates: rings }]),
      })),
    )
    .filter(({ box }) => !Number.isNaN(box.xMin));
  if (polygons.length === 0 && features.some(({ geometry }) => geometry && !geometry.type.endsWith("Polygon"))) {
    throw new TesmoError(
      "INVALID_DATA",
      `${where}: the layer ${show(name)} has no polygons; buffer it, or choose another`,
    );
  }
  const corners = polygons.flatMap(({ box }) => [
    [box.xMin, box.yMin],
    [box.xMax, box.yMax],
  ]);
  const { xMin, xMax, yMin, yMax } = extentOf([{ type: "MultiPoint", coordinates: corners }]);
  // The more the polygons' boxes overlap, the coarser the grid is made, so that the cells' lists cannot outgrow memory.
  const pile = polygons.reduce(
    (sum, { box }) => sum + ((box.xMax - box.xMin) / (xMax - xMin) || 0) * ((box.yMax - box.yMin) / (yMax - yMin) || 0),
    1,
  );
  const side = Math.min(1024, Math.ceil(4 * Math.sqrt(polygons.length / pile))) || 1;
  const [columns, rows] = [new Steps(xMin, xMax, side), new Steps(yMin, yMax, side)];
  const { starts, items } = makeBins(side * side, (put) => {
    polygons.forEach(({ box }, polygon) => {
      for (let row = rows.of(box.yMin); row <= rows.of(box.yMax); row++) {
        for (let column = columns.of(box.xMin); column <= columns.of(box.xMax); column++)
          put(row * side + column, polygon);
      }
    });
  });
  const locators = new Array<PolygonLocator | undefined>(polygons.length);
  const find = (x: number, y: number): number => {
    if (!(x >= xMin && x <= xMax && y >= yMin && y <= yMax)) return features.length;
    const cell = rows.of(y) * side + columns.of(x);
    for (let i = starts[cell]; i < starts[cell + 1]; i++) {
      const { position, rings, box } = polygons[items[i]];
      if (x < box.xMin || x > box.xMax || y < box.yMin || y > box.yMax) continue;
      if ((locators[items[i]] ??= new PolygonLocator(rings)).locate(x, y) !== OUTSIDE) return position;
    }
    return features.length;
  };
  return { find, box: { xMin, xMax, yMin, yMax }, idOf: Float64Array.from([...features.map(({ id }) => id), NaN]) };
}

/** `period` is how far apart two values of x are that name the same place, or 0 if none do. */
function findAll({ find, box, idOf }: Finder, { x, y }: Points, period: number): Float64Array {
  const ids = new Float64Array(x.length);
  for (let i = 0; i < ids.length; i++) {
    let first = find(x[i], y[i]);
    if (period > 0 && x[i] + period <= box.xMax) first = Math.min(first, find(x[i] + period, y[i]));
    if (period > 0 && x[i] - period >= box.xMin) first = Math.min(first, find(x[i] - period, y[i]));
    ids[i] = idOf[first];
  }
  return ids;
}

async function idsAt(given: Points, crs: CrsInput | null, layer: Layer, where: string): Promise<Float64Array> {
  const points = await carried(given, crs, layer.crs);
  if (!finders.has(layer)) finders.set(layer, makeFinder(layer, where));
  const finder = finders.get(layer)!;
  let period = (layer.crs ? isInDegrees(layer.crs) : crs === WGS84) ? TURN : 0;
  if (period === 0 && !sharesCrs(crs, layer.crs)) period = finder.overhang ??= await overhangOf(finder.box, layer.crs!);
  return findAll(finder, points, period);
}

/**
 * For each point, the id of the first feature that holds it, border included; else NaN. The layer is indexed once,
 * and again only after an edit. In a CRS in degrees, a longitude of −60 is the same as one of 300.
 *
 * @param options `crs` is that of the points, by default the layer's.
 * @throws {TesmoError} if `crs` is given and the layer has none, or if it holds only points and lines.
 */
export async function pointsInPolygons(
  x: Numbers,
  y: Numbers,
  layers: LayersSet,
  options: LayerOption & { crs?: CrsInput } = {},
): Promise<Float64Array> {
  const where = "pointsInPolygons";
  const layer = checkSet(layers, where).layerFor(where, options, { crs: "anything" });
  const points = pairedNumbers(where, x, y);
  if (options.crs != null && layer.crs === null) {
    throw new TesmoError(
      "INVALID_OPTION",
      `${where}: the layer ${show(layer.name)} has no CRS to bring the points to; leave crs out`,
    );
  }
  return idsAt(points, options.crs ?? null, layer, where);
}

/** {@link pointsInPolygons} at longitudes and latitudes, in the first layer. One without a CRS is taken to be in degrees. */
export function polygonsAtPlaces(layers: LayersSet, lon: Numbers, lat: Numbers): Promise<Float64Array> {
  const where = "pointsInPolygons";
  return idsAt(pairedNumbers(where, lon, lat), WGS84, layers.layerFor(where, {}), where);
}

/** The grid of the points that lie in any polygon, with their gpis and in their order. A layer without a CRS is taken to be in degrees. */
export async function gridPointsInPolygons(grid: Grid, layers: LayersSet, options: LayerOption = {}): Promise<Grid> {
  const where = "gridPointsInPolygons";
  if (!(grid instanceof Grid)) throw new TesmoError("INVALID_ARGUMENT", `${where} needs a Grid, not ${show(grid)}`);
  const ids = await idsAt({ x: grid.lon, y: grid.lat }, WGS84, checkSet(layers, where).layerFor(where, options), where);
  const [gpi, lon, lat] = [grid.gpi, grid.lon, grid.lat].map((values) =>
    values.filter((_, i) => !Number.isNaN(ids[i])),
  );
  return new Grid({ gpi, lon, lat });
}
