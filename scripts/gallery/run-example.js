import { execFile } from "node:child_process";
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { promisify } from "node:util";

const IMAGE_TYPES = { ".png": "image/png", ".svg": "image/svg+xml" };
const MOST_SECONDS = 180;

/** Runs a script in an empty folder. Gives what it printed, and the images that it left there as data URLs. */
export async function runExample(path) {
  const cwd = await mkdtemp(join(tmpdir(), "tesmo-gallery-"));
  try {
    const { stdout, stderr } = await promisify(execFile)(process.execPath, [path], {
      cwd,
      timeout: MOST_SECONDS * 1000,
    });
    const figures = [];
    for (const name of (await readdir(cwd)).sort()) {
      const type = IMAGE_TYPES[extname(name)];
      if (type) figures.push({ name, url: `data:${type};base64,${await readFile(join(cwd, name), "base64")}` });
    }
    if (figures.length === 0) throw new Error("it saved no .png or .svg in its working directory");
    return { output: (stdout + stderr).trimEnd(), figures };
  } catch (error) {
    throw error.killed ? new Error(`it ran for more than ${MOST_SECONDS} s`, { cause: error }) : error;
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}
