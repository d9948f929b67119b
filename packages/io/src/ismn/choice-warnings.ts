import { namesOf, show, suggest, warn } from "@tesmo/core-series";
import { UNKNOWN_VARIABLE, VARIABLES, knownVariable } from "./file-name.js";
import { type Choice, type Chosen, networkKey } from "./sensors.js";

/** Warns of what a caller may not expect of the sensors chosen among the `fileCount` station files at `path`. */
export function warnOfChoice(path: string, fileCount: number, choice: Choice, chosen: Chosen): void {
  const { sensors, skipped, lastRemover, networks } = chosen;
  if (skipped.length > 0) {
    const reasons = skipped.slice(0, 5).map(({ reason }) => `\n  ${reason}`);
    warn(`${skipped.length} of ${fileCount} station files were left out; see the reader's skipped.${reasons.join("")}`);
  }
  const present = networks.map(networkKey);
  const absent = [...new Set(choice.networks)].filter((network) => !present.includes(networkKey(network)));
  if (absent.length > 0)
    warn(`${path} has no network ${absent.map(show).join(" or ")}. It has ${networks.join(", ") || "none"}`);

  if (sensors.length > 0 || !lastRemover) return;
  const { variable } = choice;
  const none = `no sensor is left after the option ${lastRemover}: ${show(choice[lastRemover])}`;
  const isUnknown = lastRemover === "variable" && !knownVariable(variable) && variable !== UNKNOWN_VARIABLE;
  if (isUnknown)
    warn(`${path} has no variable ${show(variable)}, so no sensor is left. ${suggest(variable, namesOf(VARIABLES))}`);
  else warn(`${path}: ${none}`);
}
