import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadStudy } from "../src/definition/load.js";
import { scratchFolder } from "./scratch.js";

const folder = scratchFolder();
const STUDY = { datasets: { Süd: { path: "a.csv", missing: ["Lücke"], thousands: "." } } };
const TEXTS = {
  yaml: 'datasets:\n  Süd:\n    path: a.csv\n    missing: [Lücke]\n    thousands: "."\n',
  json: JSON.stringify(STUDY, null, "\t"),
};
const FORMS: Record<string, (text: string) => string | Buffer> = {
  "a byte order mark": (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16 LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16 BE without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
};

describe.each(Object.entries(TEXTS))("a study in %s", (extension, text) => {
  test.each(Object.keys(FORMS))("is the same with %s", async (form) => {
    const path = join(folder, `study.${extension}`);
    writeFileSync(path, FORMS[form](text));
    expect((await loadStudy(path)).content).toEqual(STUDY);
  });
});
