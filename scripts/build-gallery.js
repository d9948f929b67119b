// Runs every script in examples/, and writes their code, output and figures as gallery/index.html.
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readNotebook } from "./gallery/notebook.js";
import { page } from "./gallery/page.js";
import { runExample } from "./gallery/run-example.js";

const EXAMPLES = fileURLToPath(new URL("../examples", import.meta.url));
const GALLERY = fileURLToPath(new URL("../gallery", import.meta.url));
const AT_ONCE = 2;

const files = (await readdir(EXAMPLES)).filter((file) => file.endsWith(".js")).sort();
const examples = [];
const failed = [];

async function work(queue) {
  for (const [position, file] of queue) {
    const path = join(EXAMPLES, file);
    try {
      examples[position] = { file, ...readNotebook(await readFile(path, "utf8")), ...(await runExample(path)) };
      console.log(`ok      ${file}`);
    } catch (error) {
      failed.push(file);
      console.error(`FAILED  ${file}: ${error.message}`);
    }
  }
}

// A page from an earlier run would hide a failure.
await rm(join(GALLERY, "index.html"), { force: true });
const queue = files.entries();
await Promise.all(Array.from({ length: AT_ONCE }, () => work(queue)));

if (failed.length > 0) {
  console.error(`No page was written, since these failed: ${failed.join(", ")}`);
  process.exitCode = 1;
} else {
  await mkdir(GALLERY, { recursive: true });
  await writeFile(join(GALLERY, "index.html"), page(examples));
  console.log(`Wrote ${examples.length} examples to gallery/index.html`);
}
