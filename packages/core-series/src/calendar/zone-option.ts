import { checkOptions } from "../options.js";
import { checkedZone } from "../time/clock.js";

/** The zone in which calendar dates are read and built. The machine's own zone never matters. */
export interface ZoneOptions {
  /** An IANA zone, or a fixed offset such as `"+05:30"`. Default `"UTC"`. */
  zone?: string;
}

/** The zone of a function that has no other option. */
export function zoneOption(where: string, options: ZoneOptions, fallback = "UTC"): string {
  return checkedZone(checkOptions(where, options, { zone: "text" }).zone ?? fallback);
}
