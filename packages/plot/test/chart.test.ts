import { execFileSync } from "node:child_process";
import { lstatSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { plot } from "tesmo";
import { fileWith, folderWith } from "../../io/test/scratch-files.js";
import { drawn, frameOf } from "./drawn.js";

const OF_FRAMES = ["timeSeries", "plotClimAnom", "scatter", "cdfs", "taylorDiagram", "rollingMetrics"];
const MARKUP = "</script><img src=x onerror=f()>";
const frame = frameOf({ a: [1, 2, 4], b: [2, 1, 5] });

describe.each(OF_FRAMES)("%s", (name) => {
  test.each([MARKUP, `a.b['c'] "\\ + datum`])("shows the name %s as text", async (text) => {
    const { svg, texts } = await drawn(plot[name](frameOf({ a: [1, 2, 4], [text]: [2, 1, 5] }), { title: MARKUP }));
    expect(texts).toContain(MARKUP);
    expect(texts.toSpliced(texts.indexOf(MARKUP), 1).join("\n")).toContain(text);
    expect(svg).not.toMatch(/<img|<\/script/);
  });

  test("says when there is nothing to draw, and copes with one row", async () => {
    for (const values of [[], [NaN, NaN]])
      expect((await drawn(plot[name](frameOf({ a: values, b: values })))).texts).toEqual([
        expect.stringMatching(/^(No|Fewer) /),
      ]);
    expect(await plot[name](frameOf({ a: [1], b: [1] })).toSvg()).not.toMatch(/NaN|Infinity/);
  });

  test("refuses an unknown option, and data that are no frame", () => {
    expect(() => plot[name](frame, { titel: "A" })).toThrow(/no option "titel"/);
    expect(() => plot[name]([1, 2])).toThrow(name);
  });
});

test("metadata in results stay text", async () => {
  const { svg, texts } = await drawn(plot.boxPlot([{ R: 0.5, station: MARKUP }], "R", { by: "station" }));
  expect(texts).toContain(MARKUP);
  expect(svg).not.toContain("<img");
});

test("a change to spec shows in that chart alone", async () => {
  const chart = plot.scatter(frame);
  chart.spec.config.background = "ivory";
  expect(await chart.toSvg()).toContain("ivory");
  expect(await plot.scatter(frame).toSvg()).not.toContain("ivory");
});

test("times are those of the data's zone, whatever the machine's", () => {
  const script = `
    import { TimeFrame, plot } from ${JSON.stringify(new URL("../../../dist/index.js", import.meta.url))};
    const time = ["2020-06-01T00:00Z", "2020-06-01T03:00Z"];
    const frame = TimeFrame.from({ time, columns: { a: [1, 2], b: [2, 4] }, zone: "Asia/Tokyo" });
    const charts = [plot.timeSeries(frame), plot.plotClimAnom(frame), plot.spells([{ beg: time[0], end: time[1], type: 1 }])];
    for (const chart of charts) console.log(await chart.toSvg());`;
  const [utc, other] = ["UTC", "America/St_Johns"].map((TZ) =>
    execFileSync(process.execPath, ["--input-type=module", "-e", script], {
      env: { ...process.env, TZ },
      encoding: "utf8",
    }),
  );
  expect(other).toBe(utc);
  expect(utc).toContain(">09:00<");
});

describe("save", () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "tesmo-plot-"))));
  afterEach(() => rmSync(folder, { recursive: true }));
  const saved = async (chart, name, options) => {
    await chart.save(join(folder, name), options);
    return readFileSync(join(folder, name));
  };

  test("an .svg is toSvg's text, in folders that are made", async () => {
    expect(String(await saved(plot.scatter(frame), "new/a.svg"))).toBe(await plot.scatter(frame).toSvg());
  });

  test("a .png has its text drawn, at the given scale", async () => {
    const word = (text) =>
      new plot.Chart({ width: 80, height: 30, data: { values: [{}] }, mark: { type: "text", text } });
    const [first, second, large] = [
      await saved(word("ab"), "a.png"),
      await saved(word("cd"), "b.png"),
      await saved(word("ab"), "c.png", { scale: 4 }),
    ];
    expect(first.toString("latin1", 1, 4)).toBe("PNG");
    expect(first.readUInt32BE(16)).toBe(second.readUInt32BE(16));
    expect(first.equals(second)).toBe(false);
    expect(large.readUInt32BE(16)).toBe(2 * first.readUInt32BE(16));
  });

  test("an .html page holds the figure and no script, and its title stays text", async () => {
    const chart = plot.scatter(frame, { title: `</title>${MARKUP}` });
    const page = String(await saved(chart, "a.html"));
    expect(page).toContain(await chart.toSvg());
    expect(page).not.toMatch(/<img|<\/?script/);
  });

  test("another suffix is refused, and nothing is written", async () => {
    await expect(saved(plot.scatter(frame), "a.pdf")).rejects.toThrow(/suffix.*\.pdf/);
    expect(readdirSync(folder)).toEqual([]);
  });
});

test("a chart saves through a symbolic link", async () => {
  const [path, link] = [fileWith("old.svg", "old"), join(folderWith({}), "link.svg")];
  symlinkSync(path, link);
  await plot.scatter(frame).save(link);
  expect(readFileSync(path, "utf8")).toMatch(/^<svg/);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});
