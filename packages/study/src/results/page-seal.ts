// A page can be drawn again at any time, so it carries its own checksum, which tells it from one that someone has edited.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { TesmoError } from "@tesmo/core-series";
import { isTaken, isWrittenOnce, readRange } from "@tesmo/files";

const CHARSET = '<meta charset="utf-8" />';
const SEAL = /<meta name="tesmo-checksum" content="[0-9a-f]{64}" \/>/;
/** What the head of every page holds, that of release 0.1.0 too. */
const HEAD =
  /^<!doctype html>\s*<html lang="en">.*style-src 'unsafe-inline'; script-src 'sha256-.*href="data:," \/>\s*<title>/s;
const HEAD_BYTES = 1024;

/** The page with its checksum in its head. */
export function sealed(page: string): string {
  const checksum = createHash("sha256").update(page).digest("hex");
  return page.replace(CHARSET, `${CHARSET}<meta name="tesmo-checksum" content="${checksum}" />`);
}

/**
 * Whether the file is a page as tesmo drew it. Release 0.1.0 wrote no checksum, so its pages are known by how they
 * begin and end, and by not having been written to again.
 */
export function isOwnPage(path: string): boolean {
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  if (!HEAD.test(readRange(path, 0, HEAD_BYTES).toString())) return false;
  const page = readFileSync(path, "utf8");
  if (SEAL.test(page)) return sealed(page.replace(SEAL, "")) === page;
  return page.endsWith("</script>\n</body>\n</html>") && isWrittenOnce(path);
}

/** Throws if a page at `path` would overwrite anything but a page as tesmo drew it. */
export function checkPageFree(path: string): void {
  if (isTaken(path) && !isOwnPage(path))
    throw new TesmoError("INVALID_OPTION", `${path} is not as tesmo wrote it; move it or delete it`);
}
