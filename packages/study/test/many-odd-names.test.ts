// One study with odd names in every place where a user can write one, against the same study with plain names.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { jest } from "@jest/globals";
import { io, openResults, runStudy } from "tesmo";
import { tesmo } from "./scratch.js";
import { days, each, file, folder, noise, noisy, place } from "./synthetic.js";

const ODD = [
  ...["2024", "0", "7", "constructor", "toString", "hasOwnProperty", "length", "status", "qc_status", "n_obs", "p_R"],
  ...["x_p_R", "R", "valid", "snr", "a_and_b", "R_ci_lower", "datasets", "é 水", "=1", "__proto__"],
];
const PLACES = [
  "reference",
  "second",
  "third",
  "mask",
  "column",
  "tested",
  "hill",
  "vale",
  "fact",
  "late",
  "wet",
] as const;
type Names = Record<(typeof PLACES)[number], string>;

const time = days(120).map((instant) => new Date(instant).toISOString());
const table = (...columns: [string, number[]][]) =>
  file(
    [
      ["when", ...columns.map(([name]) => name)],
      ...time.map((iso, i) => [iso, ...columns.map(([, own]) => own[i])]),
    ].join("\n"),
  );

/** As text, since an object would not keep the order of its names. */
function studyFile({ reference, second, third, mask, column, tested, hill, vale, fact, late, wet }: Names): string {
  const list = file(`name,lon,lat,${fact}\n${hill},0,0,clay\n${vale},0.1,0,sand`);
  const stations = (seed: number) => `path: ${table([vale, noisy(seed)], [hill, noisy(seed + 1)])}, stations: ${list}`;
  const flagged = table([column, noisy(5)], [tested, each((day) => Number(noise(day, 6) > 0.4))]);
  const lines = [
    "datasets:",
    `  ${reference}: { ${stations(1)}, covers: day }`,
    `  ${second}: { path: ${flagged}, lon: 0, lat: 0, columns: ["${column}"], keep: ["'${tested}' == 0"] }`,
    `  ${third}: { ${stations(3)}, matchBy: name }`,
    `masks: { ${mask}: { path: ${flagged}, lon: 0, lat: 0, drop: ["'${column}' > 0.42"] } }`,
    `subsets: { ${late}: { from: 2016-03 }, ${wet}: [1, 2] }`,
    "scaling: mean_std",
    "anomalies: moving",
    "calculators: [pairwise, triple, intercomparison]",
  ];
  return file(lines.join("\n"));
}

/** Plain names that sort as the odd ones do, since that order decides the sign of a bias. */
function plainLike(odd: Names): Names {
  const sorted = Object.values(odd).sort();
  return Object.fromEntries(PLACES.map((place) => [place, `plain${10 + sorted.indexOf(odd[place])}x`])) as Names;
}

/** Each odd name comes to each place in turn. A dataset's or mask's name may not hold `__`. */
const ROUNDS = ODD.map((_, round) => {
  const names = PLACES.map((_, place) => ODD[(round + 2 * place) % ODD.length]);
  return Object.fromEntries(
    PLACES.map((place, i) => [place, i < 4 ? names[i].replaceAll("__", "_") : names[i]]),
  ) as Names;
});

/** A table's columns by name. Metadata whose name the table needs has a prefix, and a number comes first among it. */
const cellsOf = (results, table: string, renamed = (text) => text) => {
  const { names, columns } = results.toRows(table);
  const cells = names.map((name, i) => [renamed(name).replace(/^metadata__/, ""), [...columns[i]].map(renamed)]);
  return cells.sort(([one], [other]) => (one < other ? -1 : Number(one > other)));
};

test.each(ROUNDS)("a study whose reference is called $reference gives the figures of plain names", async (names) => {
  const [plainNames, out] = [plainLike(names), join(folder, `round-${ROUNDS.indexOf(names)}`)];
  await runStudy(studyFile(names), { out, report: false });
  const [odd, plain] = [openResults(out), await runStudy(studyFile(plainNames))];
  const renamed = (text) =>
    typeof text === "string"
      ? PLACES.reduce((all, place) => all.replaceAll(plainNames[place], names[place]), text)
      : text;
  expect([odd.pointsWithResult, odd.warnings]).toEqual([2, []]);
  for (const table of plain.tables) expect(cellsOf(odd, table)).toEqual(cellsOf(plain, table, renamed));
  expect(odd.toRecords().map(({ R, status }) => [R, status])).toEqual(
    plain.toRecords().map(({ R, status }) => [R, status]),
  );

  const stored = await io.readResults(join(out, "netcdf/triple", readdirSync(join(out, "netcdf/triple"))[0]));
  const triples = odd.toRecords().filter(({ datasets, subset }) => datasets.length === 3 && subset === "ALL");
  const snr = `snr__${names.second}`;
  expect(stored.column(`ALL__${snr}`).values).toEqual(triples.map((record) => Math.fround(record[snr] as number)));
});

test.each([0, 3, 10])("the closing summary and the report of round %d show those figures too", (round) => {
  const shown = [ROUNDS[round], plainLike(ROUNDS[round])].map((names, i) => {
    const out = `shown-${round}-${i}`;
    const { stdout, stderr } = tesmo(folder, "validate", studyFile(names), "--out", out, "--workers", "2");
    expect(stderr).not.toMatch(/Warning|failure/);
    const page = readFileSync(join(folder, out, "report.html"), "utf8");
    return [stdout.match(/-?\d+\.\d{3,}/g), page.match(/data-value="[^"]*"/g), page.split("<figure").length];
  });
  expect(shown[0]).toEqual(shown[1]);
});

describe("a dataset that is named by a number", () => {
  const [A, B] = [1, 2].map((seed) => place({ sm: noisy(seed) }));
  const yaml = (more = "") => file(`datasets:\n  insitu: ${JSON.stringify(A)}\n  2024: ${JSON.stringify(B)}\n${more}`);
  const referenceOf = async (study) => (await runStudy(study)).record.study.spatialRef;

  test("keeps its place in a file, and may be named without quotes", async () => {
    expect([await referenceOf(yaml()), await referenceOf(yaml("spatialRef: 2024"))]).toEqual(["insitu", "2024"]);
  });

  test("in an object, whose order is lost, becomes the reference only with a warning", async () => {
    const warn = jest.spyOn(process, "emitWarning").mockImplementation(() => {});
    const datasets = { insitu: A, 2024: B };
    expect(await referenceOf({ datasets, order: { datasets: ["insitu", "2024"] } })).toBe("insitu");
    expect(warn).not.toHaveBeenCalled();
    expect(await referenceOf({ datasets })).toBe("2024");
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/2024 first.*Give spatialRef/), "TesmoWarning"]]);
    warn.mockRestore();
  });

  test("cannot come twice, once in quotes", async () => {
    await expect(runStudy(yaml(`  "2024": {}`))).rejects.toThrow(/line 4: .*2024 comes twice/);
  });
});

test("of very many stray keys, the first thousand are told", async () => {
  const strays = Array.from({ length: 1500 }, (_, i) => `k${i}: 1`).join("\n");
  await expect(runStudy(file(strays))).rejects.toThrow(
    /has 1501 mistakes:[^]*line 999, k998: is not a key[^\n]*\n {2}and 501 more$/,
  );
});
