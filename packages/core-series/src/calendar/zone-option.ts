import { checkOptions } from "../options.js";

/** The zone in which calendar dates are read and built. The machine's own zone never matters. */
export interface ZoneOptions {
  /** An IANA zone. Default `"UTC"`. */
  zone?: string;
}

/** The zone of a function that has no other option. */
export function zoneOption(where: string, options: ZoneOptions, fallback = "UTC"): string {
  return checkOptions(where, options, { zone: "text" }).zone ?? fallback;
}
