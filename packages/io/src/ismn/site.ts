import { groupBy } from "@tesmo/core-series";
import type { Member } from "@tesmo/files";
import type { IsmnSite } from "./metadata.js";

const SUFFIX = "static_variables.csv";

/** Gives the `static_variables.csv` of a station file. One folder may hold several stations, so names decide. */
export function siteFinder(members: readonly Member[]): (station: Member) => Member | undefined {
  const folders = groupBy(members, ({ folder }) => folder);
  const describes = (site: Member, other: Member): boolean => other.name.startsWith(site.name.slice(0, -SUFFIX.length));
  return (station) => {
    const neighbours = folders.get(station.folder) ?? [];
    const sites = neighbours.filter(({ name }) => name.endsWith(`_${SUFFIX}`));
    const own = sites.find((site) => describes(site, station));
    if (own || sites.length !== 1) return own;
    const belongsToAnother = neighbours.some((other) => other !== sites[0] && describes(sites[0], other));
    return belongsToAnother ? undefined : sites[0];
  };
}

function numberIn(text: string | undefined): number | undefined {
  return text && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** Reads the text of a `static_variables.csv` for a sensor between two depths. It has no quoting. */
export function parseSite(text: string, depthFrom: number, depthTo: number): IsmnSite {
  const rows = text.split(/[\r\n]+/).map((line) => {
    const [quantity, , from, to, value, , source] = line.split(";").map((field) => field.trim());
    return { quantity, from: numberIn(from) ?? NaN, to: numberIn(to) ?? NaN, value, source };
  });
  const classOf = (quantity: string, source: string): string | undefined =>
    rows.find((row) => row.quantity === `${quantity} classification` && row.source === source)?.value || undefined;
  const soil = (quantity: string): number | undefined => {
    let best: { fit: number; value?: string } = { fit: -1 };
    for (const { from, to, value } of rows.filter((row) => row.quantity === quantity)) {
      const intersection = Math.min(to, depthTo) - Math.max(from, depthFrom);
      const union = Math.max(to, depthTo) - Math.min(from, depthFrom);
      const fit = union === 0 ? 1 : intersection / union;
      if (intersection >= 0 && fit > best.fit) best = { fit, value };
    }
    return numberIn(best.value);
  };
  return {
    landCover2000: numberIn(classOf("land cover", "CCI_landcover_2000")),
    landCover2005: numberIn(classOf("land cover", "CCI_landcover_2005")),
    landCover2010: numberIn(classOf("land cover", "CCI_landcover_2010")),
    climate: classOf("climate", "koeppen_geiger_2007"),
    saturation: soil("saturation"),
    clayFraction: soil("clay fraction"),
    sandFraction: soil("sand fraction"),
    siltFraction: soil("silt fraction"),
    organicCarbon: soil("organic carbon"),
  };
}
