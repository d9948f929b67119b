import { readFileSync, readdirSync } from "node:fs";

const TENSORFLOW = "Copyright 2017-2024 Google LLC. All Rights Reserved.";

/** For the packages that ship no licence file, the copyright lines in their sources. */
const COPYRIGHTS = {
  "@tensorflow/tfjs-backend-cpu": TENSORFLOW,
  "@tensorflow/tfjs-core": `${TENSORFLOW}\nCopyright 2020-2022 Google Inc. All Rights Reserved.`,
  "@tensorflow/tfjs-data": TENSORFLOW,
  "danfojs-node": "Copyright 2022 JsData. All rights reserved.",
  seedrandom: "Copyright 2019 David Bau.\nCopyright (C) 2010 by Johannes Baagøe <baagoe@baagoe.org>",
};

/** The libraries that are compiled into a package's binaries, and whose notices it lacks. */
const COMPILED_IN = {
  "h5wasm-plugins": [
    ["Zstandard", "Copyright (c) Meta Platforms, Inc. and affiliates. All rights reserved.", "BSD-3-Clause"],
    [
      "Blosc",
      "Copyright (c) 2009-2018 Francesc Alted\nCopyright (c) 2019-present Blosc Development Team",
      "BSD-3-Clause",
    ],
    ["FastLZ, in Blosc", "Copyright (C) 2005-2020 Ariya Hidayat", "MIT"],
    ["Bitshuffle, in Blosc", "Copyright (c) 2014 Kiyoshi Masui", "MIT"],
    ["LZ4", "Copyright (c) 2011-2020, Yann Collet", "BSD-2-Clause"],
    // This licence asks for no text beside a binary.
    ["bzip2, under the bzip2 licence", "Copyright (C) 1996-2019 Julian R Seward"],
  ],
};

const textOf = (licence) => readFileSync(`scripts/licences/${licence}.txt`, "utf8");

function licenceIn(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8"));
  if (texts.length === 0) {
    if (!COPYRIGHTS[name]) throw new Error(`${name} has no licence file: add it to scripts/vendor-licences.js`);
    texts.push(COPYRIGHTS[name], textOf(license));
  }
  for (const [library, copyright, licence] of COMPILED_IN[name] ?? [])
    texts.push(`It includes ${library}.`, copyright, ...(licence ? [textOf(licence)] : []));
  return [`${name} ${version}`, ...texts].join("\n\n");
}

/** One text with the licence of each package that has code among the paths `inputs`. */
export function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  return [...folders]
    .sort()
    .map(licenceIn)
    .join(`\n\n${"-".repeat(80)}\n\n`);
}
