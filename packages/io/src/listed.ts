import { show } from "@tesmo/core-series";

/** Values for a message, quoted, and cut short after `most`. */
export function listed(values: readonly (string | number)[], most = 5): string {
  const more = values.length > most ? ` and ${values.length - most} more` : "";
  return values.slice(0, most).map(show).join(", ") + more;
}
