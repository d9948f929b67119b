// Installs the working tree as users do, from a tarball and from a git URL, and tries each installation.
// An argument, "tarball" or "git", picks one of the two.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const ROOT = join(import.meta.dirname, "..");
const TSC = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));
const TIME_LIMIT = 15 * 60_000;

function run(cwd, program, ...args) {
  const { status, error, stdout, stderr } = spawnSync(program, args, { cwd, encoding: "utf8", timeout: TIME_LIMIT });
  if (status === 0) return stdout;
  throw new Error([`${program} ${args.join(" ")}`, error?.message, stdout, stderr].filter(Boolean).join("\n"));
}

/** Each makes its source in an empty folder, and gives the arguments of `npm install`. */
const SOURCES = {
  tarball(folder) {
    // Packing builds dist/ anew, and leaves node_modules alone.
    run(ROOT, "npm", "pack", "--pack-destination", folder);
    return ["--ignore-scripts", join(folder, readdirSync(folder)[0])];
  },
  git(folder) {
    // A repository of its own, so that changes count before they are committed.
    const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
    for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
    const settings = ["user.name=tesmo", "user.email=", "commit.gpgsign=false"].flatMap((setting) => ["-c", setting]);
    run(folder, "git", "init");
    run(folder, "git", "add", ".");
    run(folder, "git", ...settings, "commit", "--message", "Copy the working tree");
    return [`git+${pathToFileURL(folder)}`];
  },
};

const CHECKS = {
  "the command writes the example, and validates it on two workers"(project) {
    const tesmo = join(project, "node_modules/.bin/tesmo");
    run(project, tesmo, "example", "example");
    run(project, tesmo, "validate", "example/study.yaml", "--out", "results", "--workers", "2");
    for (const table of ["pairwise.csv", "triple.csv"]) {
      const lines = readFileSync(join(project, "results", table), "utf8")
        .trim()
        .split("\n");
      assert(lines.length > 1, `${table} has no rows`);
    }
    assert.match(readFileSync(join(project, "results/report.html"), "utf8"), /<svg/);
  },
  "import, require and every subpath give the same objects": (project) => run(project, process.execPath, "exports.js"),
  "importing loads no heavy library": (project) => run(project, process.execPath, "lazy-loading.js"),
  "a chart is saved as a PNG with its text": (project) => run(project, process.execPath, "png.js"),
  "netCDF is read through zstd, bzip2 and blosc": (project) => run(project, process.execPath, "filters.js"),
  "layers and rasters work from another working directory"(project) {
    const elsewhere = join(project, "../données gis");
    mkdirSync(elsewhere);
    run(elsewhere, process.execPath, join(project, "gis.js"));
  },
  "a strict TypeScript program compiles, and a misspelt method does not": (project) =>
    run(project, process.execPath, TSC, "--project", "tsconfig.user.json"),
  "it also compiles with exactOptionalPropertyTypes": (project) =>
    run(project, process.execPath, TSC, "--project", "tsconfig.user.json", "--exactOptionalPropertyTypes"),
  "the licences are shipped"(project) {
    for (const file of ["LICENSE", "NOTICES.md", "dist/vendor/LICENSES.txt"]) {
      assert(existsSync(join(project, "node_modules/tesmo", file)), `${file} is missing`);
    }
  },
};

function attempt(title, action) {
  try {
    action();
    console.log(`ok      ${title}`);
    return true;
  } catch (error) {
    console.log(`FAILED  ${title}\n${error.message.trim().replace(/^/gm, "        ")}`);
    process.exitCode = 1;
    return false;
  }
}

function install(kind, source, project) {
  for (const folder of [source, project]) mkdirSync(folder);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...SOURCES[kind](source));
  cpSync(join(import.meta.dirname, "install-checks"), project, { recursive: true });
}

const kinds = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES);
for (const kind of kinds) assert(Object.hasOwn(SOURCES, kind), `"${kind}" is neither "tarball" nor "git"`);
for (const kind of kinds) {
  const scratch = mkdtempSync(join(tmpdir(), "tesmo-install-"));
  const project = join(scratch, "project");
  if (attempt(`${kind}: installs`, () => install(kind, join(scratch, "source"), project))) {
    for (const [title, check] of Object.entries(CHECKS)) attempt(`${kind}: ${title}`, () => check(project));
  }
  rmSync(scratch, { recursive: true, force: true });
}
