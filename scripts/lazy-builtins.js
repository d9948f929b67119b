// Importing one of these from Node loads up to forty of its inner modules, which most scripts never use.

/** What the source takes from each. A name that is not listed fails the build. */
const ON_FIRST_USE = {
  "node:crypto": ["createHash", "randomBytes", "randomUUID"],
  "node:fs": [
    "closeSync",
    "constants",
    "createReadStream",
    "existsSync",
    "fstatSync",
    "mkdirSync",
    "openSync",
    "readFileSync",
    "readSync",
    "readdirSync",
    "readlinkSync",
    "realpathSync",
    "renameSync",
    "rmSync",
    "rmdirSync",
    "statSync",
    "writeFileSync",
  ],
  "node:os": ["availableParallelism", "hostname"],
  "node:stream": ["pipeline"],
  "node:timers/promises": ["setImmediate", "setTimeout"],
  "node:vm": ["compileFunction"],
  "node:zlib": ["constants", "crc32", "createGunzip", "gunzipSync", "inflateRawSync", "inflateSync"],
};

const standIn = (real) =>
  `/* @__PURE__ */ new Proxy(() => {}, { apply: (_, __, args) => ${real}(...args), get: (_, key) => ${real}[key] })`;

/** An esbuild plugin that loads them on first use. */
export const lazyBuiltins = {
  name: "lazy-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) =>
      path in ON_FIRST_USE ? { path, namespace: "lazy" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: ON_FIRST_USE[path]
        .map((name) => `export const ${name} = ${standIn(`process.getBuiltinModule("${path}").${name}`)};`)
        .join("\n"),
    }));
  },
};
