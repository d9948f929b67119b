// A VRT is GDAL's own description of a raster, in XML. Unlike gdalinfo's JSON, it keeps all digits.
import { crsFromWkt, definitionOf } from "../crs.js";
import type { Gdal } from "../gdal/gdal.js";
import { DATA_TYPES, type DataType, type StoredArray, bytesOf, roundedNodata } from "./data-types.js";
import type { Geotransform } from "./geotransform.js";
import type { Extras, MaskPlane, MemoryStore, RasterStore } from "./store.js";
import type { Size } from "./windows.js";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const KEPT = /^\s*<(Metadata|GCPList|ColorInterp|ColorTable|UnitType|CategoryNames|GDALRasterAttributeTable)\b/;
/** What GDAL takes for a raster that says nothing of its place. */
const NOWHERE: Geotransform = [0, 1, 0, 0, 0, 1];

const escaped = (text: string): string => text.replace(/[<>&"]|^\s/g, (sign) => `&#${sign.codePointAt(0)};`);

/** The elements at one depth, which GDAL's indentation tells. */
function elementsOf(xml: string, depth: number): string[] {
  const indent = `^ {${2 * depth}}`;
  return xml.match(new RegExp(`${indent}<(\\w+)(?:[^>]*/>|[^>]*>[^<]*</\\1>|[^]*?${indent}</\\1>)`, "gm")) ?? [];
}

const named = (elements: string[], name: string): string[] =>
  elements.filter((element) => /\w+/.exec(element)![0] === name);

function textOf(elements: string[], name: string): string | undefined {
  return />([^<]*)</
    .exec(named(elements, name)[0] ?? "")?.[1]
    .replace(/&(\w+);/g, (all, key: string) => ENTITIES[key] ?? all);
}

const attributeOf = (xml: string, name: string): string | undefined => new RegExp(` ${name}="([^"]*)"`).exec(xml)?.[1];

function dataTypeOf(bands: string[]): DataType {
  const names = new Set(bands.map((band) => attributeOf(band, "dataType")));
  if ([...names].some((name) => name?.startsWith("C"))) throw new Error("it holds complex numbers");
  const shared = (Object.keys(DATA_TYPES) as DataType[]).find((type) => names.has(DATA_TYPES[type].gdalName));
  return names.size === 1 && shared ? shared : "float64";
}

/** What a VRT written by GDAL says. `nodata` has each band's, since a VRT rounds its last digit. */
export function describeVrt(
  xml: string,
  nodata: readonly (number | null)[],
): Pick<RasterStore, "parameters" | "bands" | "extras"> & { tile: Size } {
  const top = elementsOf(xml, 1);
  const bandElements = named(top, "VRTRasterBand");
  const bands = bandElements.map((band) => elementsOf(band, 2));
  if (new Set(nodata).size > 1) throw new Error("its bands differ in nodata, which all bands must share");
  const [width, height] = ["rasterXSize", "rasterYSize"].map((name) => Number(attributeOf(xml, name)));
  const g = (textOf(top, "GeoTransform")?.split(",").map(Number) ?? NOWHERE) as Geotransform;
  if (!g.every(Number.isFinite) || g[1] * g[5] === g[2] * g[4]) throw new Error("its pixels have no size or place");
  const dataType = dataTypeOf(bandElements);
  // GDAL makes a mask of NODATA_VALUES too, a colour that marks a pixel as missing in all bands.
  const hasMissingColour = named(top, "Metadata").some((element) => element.includes('"NODATA_VALUES"'));
  const sharedMask = named(top, "MaskBand").length > 0 || hasMissingColour ? "mask" : undefined;
  const isWidenedInteger =
    dataType === "float64" && bandElements.every((band) => /Int|Byte/.test(attributeOf(band, "dataType")!));
  return {
    parameters: {
      width,
      height,
      geotransform: g.map((number) => number + 0) as Geotransform, // −0 becomes 0
      crs: crsFromWkt(textOf(top, "SRS")),
      bandCount: bands.length,
      dataType,
      nodata: roundedNodata(nodata[0], dataType),
    },
    bands: bands.map((band) => ({
      name: textOf(band, "Description") ?? "",
      scale: Number(textOf(band, "Scale") ?? 1),
      offset: Number(textOf(band, "Offset") ?? 0),
    })),
    extras: {
      dataset: top.filter((element) => KEPT.test(element) && attributeOf(element, "domain") !== "IMAGE_STRUCTURE"),
      bands: bands.map((band) => band.filter((part) => KEPT.test(part) && !part.includes('"IMAGE_STRUCTURE"'))),
      masks: bands.map((band, i) => (named(band, "MaskBand").length > 0 ? (`mask,${i + 1}` as const) : sharedMask)),
      narrowType: isWidenedInteger ? "int32" : undefined,
    },
    tile: {
      width: Number(attributeOf(xml, "BlockXSize") ?? width),
      height: Number(attributeOf(xml, "BlockYSize") ?? 1),
    },
  };
}

/** Without the minimum, mean and so on that GDAL has noted, which other pixels make wrong. */
export function withoutStatistics(extras: Extras): Extras {
  const strip = (element: string): string => element.replace(/<MDI key="STATISTICS_[^<]*<\/MDI>/g, "");
  return { ...extras, bands: extras.bands.map((band) => band.map(strip)) };
}

/** Puts a raster into the scratch folder as raw files under a VRT, and gives GDAL's name for it. `overviews` are files. */
export function writeVrt(gdal: Gdal, store: MemoryStore, overviews: readonly string[] = []): string {
  const { width, height, geotransform, crs, dataType, nodata } = store.parameters;
  const rawBand = (file: string, stored: StoredArray, type: DataType, labels: string[]): string =>
    `<VRTRasterBand dataType="${DATA_TYPES[type].gdalName}" subClass="VRTRawRasterBand">${labels.join("")}` +
    `<SourceFilename relativeToVRT="0">${gdal.scratch(file, bytesOf(stored))}</SourceFilename></VRTRasterBand>`;
  const maskBand = (plane: MaskPlane): string => {
    const mask = store.masks.get(plane);
    return mask ? `<MaskBand>${rawBand(`${plane}.raw`, mask, "uint8", [])}</MaskBand>` : "";
  };
  const bands = store.bands.map(({ name, scale, offset }, i) =>
    rawBand(`band${i}.raw`, store.pixels[i], dataType, [
      name === "" ? "" : `<Description>${escaped(name)}</Description>`,
      nodata === null ? "" : `<NoDataValue>${String(nodata).replace("Infinity", "inf").toLowerCase()}</NoDataValue>`,
      scale === 1 && offset === 0 ? "" : `<Offset>${offset}</Offset><Scale>${scale}</Scale>`,
      ...(store.extras.bands[i] ?? []),
      maskBand(`mask,${i + 1}`),
      ...overviews.map(
        (file) => `<Overview><SourceFilename>${file}</SourceFilename><SourceBand>${i + 1}</SourceBand></Overview>`,
      ),
    ]),
  );
  const xml = [
    `<VRTDataset rasterXSize="${width}" rasterYSize="${height}">`,
    crs ? `<SRS>${escaped(definitionOf(crs, "save"))}</SRS>` : "",
    !crs && geotransform.join() === NOWHERE.join() ? "" : `<GeoTransform>${geotransform.join()}</GeoTransform>`,
    ...store.extras.dataset,
    ...bands,
    maskBand("mask"),
    "</VRTDataset>",
  ];
  return gdal.scratch("raster.vrt", xml.join("\n"));
}
