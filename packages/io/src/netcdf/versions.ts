// ERA5 downloads that reach into the last months hold final and provisional values side by side, along `expver`.
import { isMissing } from "@tesmo/core-series";
import type { Container, Stored, Variable } from "./container.js";
import { valuesAlong } from "./selection.js";
import type { NetcdfOptions } from "./types.js";
import { type Unpack, unpacker } from "./unpack.js";
import { sliced } from "./views.js";

/** ERA5 has two. A dimension with more than this is something else, and needs `select`. */
const MOST_VERSIONS = 16;
/** Values are unpacked in pieces, so that a block takes no memory beyond that of two versions. */
const PIECE = 2 ** 16;

/** The dimension of versions, if there are several. */
export const versionDimension = ({ dimensions }: Container): string | undefined =>
  [...dimensions].find(([name, length]) => /^expver$/i.test(name) && length > 1 && length <= MOST_VERSIONS)?.[0];

function fillGaps(stored: Stored, other: Stored, unpack: Unpack): void {
  for (let first = 0; first < stored.length; first += PIECE) {
    const values = unpack(stored, { first, step: 1, length: Math.min(PIECE, stored.length - first) });
    for (let i = 0; i < values.length; i++) if (isMissing(values[i])) stored[first + i] = other[first + i];
  }
}

/** A variable without its dimension of versions: each value is that of the lowest version that has one. */
export function lowestVersion(
  file: Container,
  variable: Variable,
  dimension: string,
  options: NetcdfOptions,
): Variable {
  const [lowest, ...higher] = valuesAlong(file, dimension)
    .map((version, position) => ({ version: Number(version), position }))
    .sort((a, b) => a.version - b.version)
    .map(({ position }) => sliced(file, variable, dimension, position));
  return {
    ...lowest,
    read(slab) {
      const stored = lowest.read(slab);
      const unpack = unpacker(variable, options.missing, options.validRange);
      for (const version of higher) fillGaps(stored, version.read(slab), unpack);
      return stored;
    },
  };
}

export function versionWarning(file: Container, dimension: string): string {
  const versions = valuesAlong(file, dimension).toSorted((a, b) => Number(a) - Number(b));
  return (
    `${file.path} holds the versions ${versions.join(" and ")} along ${dimension}. Each value comes from the lowest ` +
    `that has one, so some may be provisional. For one version alone, give select: { ${dimension}: ${Number(versions[0])} }.`
  );
}
