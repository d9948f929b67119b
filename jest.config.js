export default {
  roots: ["<rootDir>/packages", "<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022", experimental: { keepImportAttributes: true } } }] },
  moduleNameMapper: {
    "^tesmo$": "<rootDir>/src/index.ts",
    "^@tesmo/([a-z-]+)$": "<rootDir>/packages/$1/src/index.ts",
    "^@tesmo/study/internal$": "<rootDir>/packages/study/src/internal.ts",
    // The same inlined danfo that users get.
    "^danfojs-node$": "<rootDir>/dist/vendor/danfo.cjs",
    // The same h5wasm too, and the plugins that the build puts beside it.
    "^h5wasm/node$": "<rootDir>/dist/vendor/h5wasm.js",
    "^\\./(vendor/hdf5-filters/.*)$": "<rootDir>/dist/$1",
    "^(\\.\\.?/.*)\\.js$": "$1",
  },
  setupFiles: ["<rootDir>/test/seed-properties.ts"],
  testTimeout: 120_000,
};
