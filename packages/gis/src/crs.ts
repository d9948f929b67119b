import { type Numbers, TesmoError, pairedNumbers, show } from "@tesmo/core-series";
import { withGdal, withRuntime } from "./gdal/gdal.js";
import { loadRuntime, loadedRuntime } from "./gdal/runtime.js";

/** A coordinate reference system. One from a `.prj` file may have no EPSG number. */
export interface Crs {
  epsg: number | null;
  wkt: string | null;
}

/** An EPSG number, `"EPSG:4326"`, WKT, a PROJ string or a {@link Crs}. */
export type CrsInput = number | string | Crs;

export const WGS84 = 4326;

/** The CRS that WKT describes, with the EPSG number that its outermost part names. */
export function crsFromWkt(wkt: string | null | undefined): Crs | null {
  if (!wkt) return null;
  const epsg = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/.exec(wkt)?.[1];
  return { epsg: epsg === undefined ? null : Number(epsg), wkt };
}

/** A CRS as GDAL takes it. Only definitions pass: GDAL would also take a path or a URL, and read it. */
export function definitionOf(crs: CrsInput, where: string): string {
  const given: unknown = typeof crs === "object" && crs !== null ? (crs.epsg ?? crs.wkt) : crs;
  if (Number.isInteger(given)) return `EPSG:${given as number}`;
  const text = typeof given === "string" ? given.trim() : "";
  if (/^([A-Za-z_]+\d*:\w+$|urn:ogc:def:crs:|[A-Za-z_]+\s*[[(]|\+)/.test(text)) return text;
  if (/^\d+$/.test(text)) return `EPSG:${text}`;
  throw new TesmoError(
    "INVALID_ARGUMENT",
    `${where}: ${show(crs)} is no CRS; give an EPSG number, "EPSG:n", WKT or a PROJ string`,
  );
}

/** A caller's CRS in full. An unknown one throws. */
export async function resolveCrs(crs: CrsInput, where: string): Promise<Crs> {
  await loadRuntime();
  return resolveCrsNow(crs, where);
}

/** {@link resolveCrs}, once GDAL has started. */
export function resolveCrsNow(crs: CrsInput, where: string): Crs {
  const definition = definitionOf(crs, where);
  const failure = `${where}: the CRS ${show(definition)} is unknown`;
  return crsFromWkt(withRuntime(loadedRuntime(), ["INVALID_ARGUMENT", failure], (gdal) => gdal.wktOf(definition)))!;
}

/** Whether coordinates can pass from one to the other as they are. Data without a CRS is taken to share the other's. */
export function sharesCrs(one: CrsInput | null, other: CrsInput | null): boolean {
  return one === null || other === null || definitionOf(one, "crs") === definitionOf(other, "crs");
}

/** The coordinates of some points. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** The points in another CRS, untouched if either is missing or both are the same. */
export async function carried(points: Points, from: CrsInput | null, to: CrsInput | null): Promise<Points> {
  return sharesCrs(from, to) ? points : transformPoints(points.x, points.y, from!, to!);
}

/**
 * Points in another CRS. x is east or longitude in every CRS. NaN stays NaN, and a point that the target cannot show
 * becomes NaN.
 *
 * @example await gis.transformPoints([16.37], [48.21], 4326, 32633)
 */
export async function transformPoints(
  x: Numbers,
  y: Numbers,
  from: CrsInput,
  to: CrsInput,
): Promise<{ x: Float64Array; y: Float64Array }> {
  const where = "transformPoints";
  const points = pairedNumbers(where, x, y);
  const [source, target] = [from, to].map((crs) => definitionOf(crs, where));
  return withGdal(["INVALID_ARGUMENT", `Cannot transform from the CRS ${show(source)} to ${show(target)}`], (gdal) =>
    gdal.transform(points.x, points.y, source, target),
  );
}
