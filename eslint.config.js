import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { noFolderCycle } from "./scripts/folder-cycles.js";

/** The packages that each one may import. */
const BELOW = {
  "core-series": [],
  "timeseries-ops": ["core-series"],
  climatology: ["core-series", "timeseries-ops"],
  validation: ["core-series", "timeseries-ops", "climatology"],
  files: ["core-series"],
  gis: ["core-series", "files"],
  io: ["core-series", "files", "gis"],
  plot: ["core-series", "timeseries-ops", "climatology", "validation", "files"],
  study: ["core-series", "timeseries-ops", "climatology", "validation", "files", "gis", "io", "plot"],
  cli: ["core-series", "timeseries-ops", "validation", "files", "gis", "io", "study", "study/internal"],
};
const MAY_TOUCH_DISK = ["files", "gis", "io", "plot", "study", "cli"];

const importDirections = Object.entries(BELOW).map(([name, below]) => {
  const patterns = [
    { regex: `^@tesmo/(?!(${below.join("|")})$)|^tesmo(/|$)`, message: `${name} may import: ${below.join(", ")}.` },
    { regex: "^\\.\\..*/src/", message: "Import another package by its name." },
    ...(MAY_TOUCH_DISK.includes(name) ? [] : [{ regex: "^(node:)?fs(/|$)", message: `${name} stays off the disk.` }]),
  ];
  return {
    files: [`packages/${name}/src/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-syntax": [
        "error",
        ...patterns.map(({ regex, message }) => ({
          selector: `ImportExpression > Literal[value=/${regex.replaceAll("/", "\\u002F")}/]`,
          message,
        })),
      ],
    },
  };
});

export default defineConfig(
  { ignores: ["api", "dist", "coverage", "example-study", "gallery", "**/generated"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.ts", "packages/*/src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    // Packages add their methods to TimeSeries and TimeFrame by merging interfaces.
    rules: {
      "@typescript-eslint/no-unsafe-declaration-merging": "off",
      "@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "with-single-extends" }],
    },
  },
  {
    // AssemblyScript has 64-bit integers, and a generic call must pass every argument.
    files: ["packages/*/assembly/**"],
    rules: { "no-loss-of-precision": "off", "@typescript-eslint/no-unused-vars": ["error", { args: "none" }] },
  },
  { files: ["**/test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  importDirections,
  {
    files: ["packages/*/src/**/*.ts"],
    plugins: { local: { rules: { "no-folder-cycle": noFolderCycle } } },
    rules: { "local/no-folder-cycle": "error" },
  },
);
