import { parse } from "node:path";

/** What a study refuses in a name, since labels and column names are joined with it. */
const RESERVED = /(?:[+\\\p{Cc}]|_{2,})+/gu;

/** A name that a study accepts for the data at a path. */
export function datasetName(path: string): string {
  const [stem] = parse(path).base.split(".");
  return stem.replace(RESERVED, "_") || "data";
}
