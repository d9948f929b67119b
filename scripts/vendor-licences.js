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

function licenceIn(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, "utf8"));
  if (texts.length === 0) {
    if (!COPYRIGHTS[name]) throw new Error(`${name} has no licence file: add it to scripts/vendor-licences.js`);
    texts.push(COPYRIGHTS[name], readFileSync(`scripts/licences/${license}.txt`, "utf8"));
  }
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
