import { warn } from "@tesmo/core-series";
import { type Container, unreadable } from "./container.js";
import { loadHdf5 } from "./hdf5-library.js";
import { signatureOf } from "./signature.js";

export type OpenContainer = (path: string) => Container;

/** Lets a file and its variables warn, of anything that is not yet among what was `said`. */
function warningOnce(file: Container, said: Set<string>): Container {
  function warnOnce(doubt: string): void {
    if (!said.has(doubt)) warn(`${file.path}: ${doubt}`);
    said.add(doubt);
  }
  const variables = new Map([...file.variables].map(([name, variable]) => [name, { ...variable, warn: warnOnce }]));
  return { ...file, variables, warn: warnOnce };
}

/**
 * Loads what the formats need, and gives a function that opens a netCDF file without waiting. Of the files that one
 * such function opens, only the first gives each warning.
 */
export async function containerOpener(): Promise<OpenContainer> {
  const hdf5 = await loadHdf5();
  const { openHdf5Container } = await import("./hdf5-container.js");
  const { openClassicContainer } = await import("./classic-container.js");
  const said = new Set<string>();
  return (path) => {
    const signature = signatureOf(path);
    if ("problem" in signature) throw unreadable(path, signature.problem);
    return warningOnce(signature.format === "hdf5" ? openHdf5Container(hdf5, path) : openClassicContainer(path), said);
  };
}
