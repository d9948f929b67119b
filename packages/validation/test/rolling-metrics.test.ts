import fc from "fast-check";
import { metrics } from "tesmo";
import { DAY, near, wave } from "./synthetic.js";

const days = (length: number) => Array.from({ length }, (_, day) => day * DAY);

test("each row has the metrics of its own window, whatever the gaps, repeated times and offset", () => {
  const value = fc.oneof(
    { weight: 8, arbitrary: fc.integer({ min: -4, max: 4 }) },
    fc.constantFrom(NaN, Infinity, -999999),
  );
  const rows = fc.array(fc.tuple(fc.nat(3), value, value), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(
      rows,
      fc.nat(15),
      fc.boolean(),
      fc.nat(5),
      fc.constantFrom(0, 1e6),
      (data, width, center, least, offset) => {
        let today = 0;
        const day = data.map(([step]) => (today += step));
        const [x, y] = [1, 2].map((i) => data.map((row) => offset + row[i] / 8));
        const { r, rmsd } = metrics.rollingPrRmsd(
          day.map((d) => d * DAY),
          x,
          y,
          width,
          center,
          least,
        );
        day.forEach((t, i) => {
          const inside = (j: number) => (center ? Math.abs(day[j] - t) <= width : j <= i && day[j] > t - width);
          const [a, b] = [x, y].map((column) => column.filter((_, j) => inside(j) && Number.isFinite(x[j] + y[j])));
          const expected = a.length < least ? [NaN, NaN] : [metrics.pearsonR(a, b), Math.log1p(metrics.rmsd(a, b))];
          expect([r[i], Math.log1p(rmsd[i])]).toEqual(near(expected));
        });
      },
    ),
  );
});

test("p is that of the window's complete rows", () => {
  const [x, y] = [
    [1, 3, NaN, 2, 5, 4],
    [2, 1, 7, 4, 3, 9],
  ];
  const { p } = metrics.rollingPrRmsd(days(6), x, y, 10, false, 1);
  expect([p[0], p[1], p[5]]).toEqual(near([NaN, 1, metrics.pearsonTest(x, y).p]));
});

test("a huge value leaves no trace once it is out of the window", () => {
  const rolled = (x: number[]) => metrics.rollingPrRmsd(days(60), x, wave(2), "7d", false, 2);
  const [clean, spiked] = [rolled(wave(1)), rolled(wave(1).with(20, 1e17))];
  for (const field of ["r", "p", "rmsd"] as const) expect(spiked[field].slice(27)).toEqual(clean[field].slice(27));
});

test("a constant window has no r", () => {
  const { r } = metrics.rollingPrRmsd(days(60), wave(1).fill(0.1, 10), wave(2), 7, false, 2);
  expect([...r.slice(16)]).toEqual(Array(44).fill(NaN));
});

test("decreasing times and unequal lengths throw", () => {
  expect(() => metrics.rollingPrRmsd([0, 2, 1], [1, 2, 3], [1, 2, 3], 1, true, 2)).toThrow(/decrease at row 2/);
  expect(() => metrics.rollingPrRmsd([0, 1], [1, 2, 3], [1, 2, 3], 1, true, 2)).toThrow(/2 and 3 and 3/);
});
