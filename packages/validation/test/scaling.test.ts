import fc from "fast-check";
import { CDFMatching, TesmoError, scaling } from "tesmo";
import { DAY, columnsIn, daily, near, wave } from "./synthetic.js";

describe.each(Object.entries(scaling.getScalingMethodLut()))("%s", (_, method) => {
  test("maps finite values also where the reference is missing, and the rest to NaN", () => {
    expect([...method([1, 2, 3, 4, Infinity], [10, 20, 30, NaN, 0])]).toEqual(near([10, 20, 30, 40, NaN]));
  });

  test.each([3, 60])("has no mapping from a constant or to nothing, and maps onto a constant, for %i rows", (n) => {
    const filled = (value: number) => Array(n).fill(value);
    expect([...method(filled(0.1), wave(1, n))]).toEqual(filled(NaN));
    expect([...method(wave(1, n), filled(NaN))]).toEqual(filled(NaN));
    expect([...method(wave(1, n), filled(0.1))]).toEqual(filled(0.1));
    expect(method([], [])).toHaveLength(0);
  });

  test("keeps the order of the values and changes no argument", () => {
    const value = fc.oneof(fc.nat(3), fc.nat(1000)).map((k) => k / 10);
    fc.assert(
      fc.property(fc.array(fc.tuple(value, value), { maxLength: 150, size: "max" }), (given) => {
        const rows = [...given, [-1, 0], [101, 1]];
        const build = () => [0, 1].map((side) => Float64Array.from(rows, (row) => row[side]));
        const [src, ref] = build();
        const scaled = method(src, ref);
        const inOrder = [...src.keys()].sort((i, j) => src[i] - src[j]).map((row) => scaled[row]);
        expect(inOrder.every((v, i) => i === 0 || v >= inOrder[i - 1])).toBe(true);
        expect([src, ref]).toEqual(build());
      }),
    );
  });
});

describe("scaling functions", () => {
  test("a negative correlation stays negative, with the means equal", () => {
    for (const method of [scaling.linreg, scaling.cdfMatch])
      expect([...method([1, 2, 3, 4], [8, 6, 4, 2])]).toEqual(near([2, 4, 6, 8]));
  });

  test("without combineInvalid, or with unequal lengths, each side is fitted on its own values", () => {
    expect([...scaling.minMax([0, 1, 2], [0, 10, NaN], { combineInvalid: false })]).toEqual([0, 5, 10]);
    expect([...scaling.minMax([0, 1, 2], [0, 10])]).toEqual([0, 5, 10]);
    expect(() => scaling.linreg([0, 1, 2], [0, 10])).toThrow(TesmoError);
  });

  test("minVal and maxVal clamp, and NaN stays", () => {
    expect([...scaling.cdfMatch([1, 2, 3, NaN], [1, 2, 3, 4], { minVal: 1.5, maxVal: 2.5 })]).toEqual(
      near([1.5, 2, 2.5, NaN]),
    );
  });

  test("linCdfMatch keeps the first of repeated knots, also one at the very end of a run", () => {
    // 0.07 · 100 is a little more than 7.
    const ref = [...Array(101).keys()];
    const src = ref.map((i) => Math.max(0, i - 7));
    expect(scaling.linCdfMatch(src, ref, { percentiles: [0, 7, 100] })[8]).toBeCloseTo(100 / 93, 9);
  });
});

describe("CDFMatching", () => {
  test("knots are Hazen's percentiles, and the end pieces continue", () => {
    const fitted = new CDFMatching({ nbins: 4 }).fit([1, 2, 3, 4], [10, 20, 30, 40]);
    expect([...fitted.xPerc]).toEqual([1, 1.5, 2.5, 3.5, 4]);
    expect([...fitted.predict([0, 2, 5, NaN])]).toEqual(near([0, 20, 50, NaN]));
  });

  test("repeated knots are spread between anchors", () => {
    expect([...new CDFMatching({ nbins: 4 }).fit([1, 1, 1, 4, 6, 6, 6], [1, 2]).xPerc]).toEqual([1, 2.5, 4, 5, 6]);
  });

  test("knots rise strictly, however many values are tied", () => {
    fc.assert(
      fc.property(
        fc.array(fc.nat(5), { maxLength: 80, size: "max" }),
        fc.integer({ min: 1, max: 30 }),
        (values, nbins) => {
          const { xPerc } = new CDFMatching({ nbins }).fit([0, 5, ...values], [1, 2]);
          expect(xPerc.every((knot, i) => i === 0 || knot > xPerc[i - 1])).toBe(true);
        },
      ),
    );
  });

  test("minobs gives fewer, equal bins, padded with NaN", () => {
    const { percentiles } = new CDFMatching({ nbins: 4, minobs: 25 }).fit(wave(1), wave(2, 200));
    expect([...percentiles]).toEqual([0, 50, 100, NaN, NaN]);
  });

  test("edge scaling moves the end knots onto the edge bins' regression lines", () => {
    const { yPerc } = new CDFMatching({ nbins: 2, linearEdgeScaling: true }).fit([1, 2, 3, 4, 5], [1, 2, 3, 4, 15]);
    expect([...yPerc]).toEqual(near([1, 3, 13]));
  });

  test("score is a weighted R², and NaN for a constant", () => {
    const identity = new CDFMatching().fit([0, 1], [0, 1]);
    expect(identity.score([0, 2, 3], [0, 2, 4])).toBeCloseTo(7 / 8, 9);
    expect(identity.score([0, 2, 3], [0, 2, 4], { sampleWeight: [1, 1, 0] })).toBeCloseTo(1, 9);
    expect(identity.score([0, 1, 2], [0.1, 0.1, 0.1])).toBeNaN();
  });

  test("unusable levels, a frame of two columns, and predict before fit throw", () => {
    for (const options of [{ nbins: 0 }, { percentiles: [50] }, { percentiles: [5, 5] }, { percentiles: [0, 101] }]) {
      expect(() => new CDFMatching(options)).toThrow(TesmoError);
    }
    expect(() => new CDFMatching().fit(daily({ a: [1], b: [2] }), [1])).toThrow(TesmoError);
    expect(() => new CDFMatching().predict([1])).toThrow(TesmoError);
  });
});

describe("frames", () => {
  const frame = daily({ a: [1, 2, 3], b: [10, 20, 30] }).withZone("Europe/Vienna");

  test(".scale keeps names, order and zone, and ignores another method's options", () => {
    const scaled = frame.scale({ method: "min_max", referenceIndex: 1, nbins: 5 });
    expect(columnsIn(scaled)).toEqual({ a: [10, 20, 30], b: [10, 20, 30] });
    expect(scaled.zone).toBe("Europe/Vienna");
  });

  test("addScaled adds its column to a new frame, or replaces it", () => {
    expect(scaling.addScaled(scaling.addScaled(frame)).columns).toEqual(["a", "b", "a_scaled_linreg"]);
    expect(frame.columns).toEqual(["a", "b"]);
  });

  test(".scale takes the reference by name, but not by name and position", () => {
    expect(columnsIn(frame.scale({ method: "min_max", reference: "b" }))).toEqual({ a: [10, 20, 30], b: [10, 20, 30] });
    expect(() => frame.scale({ reference: "c" })).toThrow(/"c"/);
    expect(() => frame.scale({ reference: "b", referenceIndex: 1 })).toThrow(/not both/);
  });

  test.each([{ method: "spline" }, { referenceIndex: 2 }, { bins: 5 }])("scale throws on %j", (options: object) => {
    expect(() => scaling.scale(frame, options)).toThrow(TesmoError);
  });

  test(".cdfMatch pairs rows only if the reference has the same times", () => {
    const matched = (start: number) =>
      columnsIn(daily({ a: [1, 2, 3] }).cdfMatch(daily({ b: [10, 20, NaN] }, start).column("b"))).a;
    expect(matched(0)).toEqual(near([10, 20, 30]));
    expect(matched(9 * DAY)).toEqual(near([10, 15, 20]));
  });
});
