// Users' names become part of column names. None may change a figure, or what is made of it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { io, plot, runStudy } from "tesmo";
import { csv, days, file, folder, noisy, place } from "./synthetic.js";

const time = days(400);
const [first, second, third] = [1, 2, 3].map((seed) => place({ sm: noisy(seed) }, time));
const calculators = ["pairwise", { triple: { bootstrapCis: true } }, "hsaf", "tc"] as any;
const text = (out: string, name: string) => readFileSync(join(folder, out, name), "utf8");

/** The name sorts last, so that it has the same place in every combination. */
const runAs = (name: string) =>
  runStudy(
    { datasets: { A: first, B: second, [name]: third }, calculators },
    { out: join(folder, name), report: false },
  );

let plain;
beforeAll(async () => (plain = await runAs("plain")));

describe.each(["qc_status", "status", "p_gauge", "n_obs", "x_ci_lower", "x_DJF_R"])("a dataset called %s", (name) => {
  const withoutLimits = (rows) => rows.filter(({ metric }) => !/^(snr|err_std|beta)_ci_/.test(metric));
  const renamed = (value) => JSON.parse(JSON.stringify(value).replaceAll("plain", name));

  test("gives the summary and the netCDF figures of any other name", async () => {
    const odd = await runAs(name);
    expect(odd.summary.map(({ metric }) => metric)).toEqual(renamed(plain.summary.map(({ metric }) => metric)));
    // The datasets' names seed the bootstrap, so its limits differ.
    expect(JSON.parse(JSON.stringify(withoutLimits(odd.summary)))).toEqual(renamed(withoutLimits(plain.summary)));
    const stored = await io.readResults(join(folder, name, `netcdf/triple/A.sm_with_B.sm_with_${name}.sm.nc`));
    const [record] = odd.toRecords().filter(({ datasets }) => datasets.length === 3);
    expect(stored.column(`snr__${name}`).values).toEqual([Math.fround(record[`snr__${name}`] as number)]);
  });
});

describe("a list of stations with a column called subset", () => {
  const path = csv({ a: noisy(4), b: noisy(5), c: noisy(6) }, time);
  const run = (column: string) => {
    const stations = file(`name,lon,lat,${column}\na,0,0,ALL\nb,0.1,0,training\nc,0.2,0,testing`);
    return runStudy({ datasets: { A: { path, stations }, B: second } }, { out: join(folder, column) });
  };
  const reportOf = (out: string) => text(out, "report.html").replace(/<section id="settings".*/s, "");

  test("gives the tables, the report and the charts of any other name", async () => {
    const [odd, plain] = [await run("subset"), await run("cohort")];
    expect(odd.summary).toEqual(plain.summary);
    expect(text("subset", "pairwise.csv")).toBe(text("cohort", "pairwise.csv").replace("cohort", "subset"));
    const figuresOf = (out: string) =>
      reportOf(out)
        .replace(/<[^>]*>/g, " ")
        .replace("cohort", "subset");
    expect(figuresOf("subset")).toBe(figuresOf("cohort"));
    expect(plot.map(odd, "R").spec).toEqual(plot.map(plain, "R").spec);
  });
});
