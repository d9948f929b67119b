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
    // HDF5's plugins, which the build puts beside the bundle.
    "^\\./(vendor/hdf5-filters/.*)$": "<rootDir>/dist/$1",
    "^(\\.\\.?/.*)\\.js$": "$1",
  },
  setupFiles: ["<rootDir>/test/seed-properties.ts"],
  testTimeout: 120_000,
};
