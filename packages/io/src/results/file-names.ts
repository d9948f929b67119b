import { resolve } from "node:path";

const LONGEST = 255;

/**
 * pytesmo's name for the file of a combination, shortened as far as its path in `folder` requires. Without a folder only
 * the name's own length counts. What a file system forbids becomes `_`.
 */
export function resultsFileName(datasets: readonly string[], folder?: string): string {
  const names = [datasets, datasets.map((label) => label.split(".")[0])].map(
    (parts) => `${parts.join("_with_").replace(/[/\\:*?"<>|\p{Cc}]/gu, "_")}.nc`,
  );
  const fits = (name: string): boolean =>
    Buffer.byteLength(name) <= LONGEST && (folder === undefined || resolve(folder, name).length <= LONGEST);
  return names.find(fits) ?? "validation.nc";
}
