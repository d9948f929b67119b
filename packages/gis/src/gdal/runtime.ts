// Starts gdal3.js. Its own wrappers mount one folder at a time and choose the output's name, so only its WebAssembly
// module is used: GDAL's C functions, which are synchronous, and Emscripten's file system.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, relative } from "node:path";
import { loadingWasm } from "@tesmo/core-series";

interface FileSystem {
  mkdir(path: string): void;
  rmdir(path: string): void;
  readdir(path: string): string[];
  unlink(path: string): void;
  mount(kind: object, options: object, path: string): void;
  unmount(path: string): void;
  readFile(path: string): Uint8Array;
  writeFile(path: string, content: Uint8Array | string): void;
}

/** Emscripten's bridge to the disk. */
interface HostFiles {
  getMode(path: string): number;
  realPath(node: object): string;
  node_ops: { getattr(node: object): object };
}

/** What is used of the module. Its heaps are replaced whenever its memory grows. */
export interface Runtime {
  FS: FileSystem;
  MEMFS: object;
  NODEFS: HostFiles;
  HEAPU8: Uint8Array;
  HEAPU32: Uint32Array;
  HEAPF64: Float64Array;
  UTF8ToString(pointer: number): string;
  [cFunction: `_${string}`]: (...args: number[]) => number;
  /** What GDAL has printed since this was last emptied. */
  log: string[];
}

const SETTINGS = {
  PROJ_NETWORK: "OFF",
  // This build lacks code page 437, in which it would read the names in a zip.
  CPL_ZIP_ENCODING: "ISO-8859-1",
  // It cannot start threads, which the GeoPackage driver would try.
  OGR2OGR_USE_ARROW_API: "NO",
  OGR_GPKG_NUM_THREADS: "1",
  OGR_GPKG_ALLOW_THREADED_RTREE: "NO",
};

type Start = (config: object) => Promise<{ Module: Runtime }>;

/**
 * Makes the bridge follow symbolic links on the disk. By itself it would look for a link's target in Emscripten's own
 * file system.
 */
function followLinks(files: HostFiles): void {
  const [getMode, operations] = [files.getMode.bind(files), files.node_ops];
  const getattr = operations.getattr.bind(operations);
  const target = (path: string) => statSync(path, { throwIfNoEntry: false });
  const isLink = (mode: number): boolean => (mode & 0o170000) === 0o120000;
  files.getMode = (path) => {
    const mode = getMode(path);
    return isLink(mode) ? (target(path)?.mode ?? mode) : mode;
  };
  operations.getattr = (node) => {
    const attributes = getattr(node) as { mode: number };
    return isLink(attributes.mode) ? { ...attributes, ...target(files.realPath(node)) } : attributes;
  };
}

async function start(): Promise<Runtime> {
  const require = createRequire(import.meta.url);
  const assets = dirname(require.resolve("gdal3.js/dist/package/gdal3WebAssembly.wasm"));
  const globals = globalThis as { location?: unknown };
  const location = Object.getOwnPropertyDescriptor(globals, "location");
  const log: string[] = [];
  const note = (line: string): void => void (log.length < 100 && log.push(line));
  try {
    const { Module } = await (require("gdal3.js/node") as Start)({
      path: relative(".", assets) || ".",
      logHandler: note,
      errorHandler: note,
      env: SETTINGS,
    });
    followLinks(Module.NODEFS);
    return Object.assign(Module, { log });
  } finally {
    // It sets a global that makes other libraries believe in a browser.
    if (location) Object.defineProperty(globals, "location", location);
    else delete globals.location;
  }
}

let started: Promise<Runtime> | undefined;
let running: Runtime | undefined;

/** GDAL, started on first use, which takes most of a second. */
export function loadRuntime(): Promise<Runtime> {
  return (started ??= loadingWasm({ name: "GDAL", bytes: [2 ** 29, 2 ** 31] }, start).then(
    (runtime) => (running = runtime),
  ));
}

/** GDAL, once {@link loadRuntime} has finished. */
export function loadedRuntime(): Runtime {
  if (!running) throw new Error("GDAL has not been started");
  return running;
}
