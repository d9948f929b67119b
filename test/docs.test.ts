import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const FENCED = /^( *)(`{3,})(.*)\n([^]*?)^ *\2$/gm;

const guides = fs
  .readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" })
  .map((file) => join("docs", file));
const pages = ["README.md", ...guides].filter((page) => page.endsWith(".md") && fs.existsSync(join(ROOT, page)));
const read = (path: string) => fs.readFileSync(resolve(ROOT, path), "utf8");

/** The blocks opened with exactly "js", each as a module that is named after its line, for a failure to point at. */
function examplesOf(text: string) {
  return [...text.matchAll(FENCED)]
    .filter(([, , , language]) => language.trim() === "js")
    .map(({ 4: code, index }) => ({ file: `line-${text.slice(0, index).split("\n").length}.mjs`, code }));
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(text: string) {
  const slugs = [...text.replace(FENCED, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/\]\(.*?\)|[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, i) => {
    const earlier = slugs.slice(0, i).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function brokenLinks(page: string) {
  const prose = read(page)
    .replace(FENCED, "")
    .replace(/`[^`\n]*`/g, "");
  const links = [...prose.matchAll(/(?:\]\(|^\[[^\]^]+\]: +|\b(?:src|href)=")([^\s)"]+)/gm)].map(([, link]) => link);
  return links.filter((link) => {
    if (/^[a-z]+:/.test(link)) return false;
    const [path, anchor] = link.split("#").map(decodeURIComponent);
    const target = path ? resolve(ROOT, dirname(page), path) : resolve(ROOT, page);
    return !fs.existsSync(target) || (anchor && target.endsWith(".md") && !anchorsOf(read(target)).includes(anchor));
  });
}

test.each(pages)("the relative links of %s lead to files and headings that exist", (page) => {
  expect(brokenLinks(page)).toEqual([]);
});

test.each(pages.filter((page) => examplesOf(read(page)).length > 0))("the examples of %s run, in order", (page) => {
  const folder = fs.mkdtempSync(join(tmpdir(), "tesmo-docs-"));
  try {
    fs.mkdirSync(join(folder, "node_modules"));
    fs.symlinkSync(ROOT, join(folder, "node_modules", "tesmo"), "junction");
    const examples = examplesOf(read(page));
    for (const { file, code } of examples) fs.writeFileSync(join(folder, file), code);
    fs.writeFileSync(join(folder, "page.mjs"), examples.map(({ file }) => `await import("./${file}");\n`).join(""));
    const { status, stderr, error } = spawnSync(process.execPath, ["page.mjs"], {
      cwd: folder,
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
      timeout: 110_000,
    });
    expect(status === 0 ? "ran" : `${error ?? `exit status ${status}`}\n${stderr}`).toBe("ran");
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
});
