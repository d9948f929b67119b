import fc from "fast-check";
import { CDFMatching, TesmoError } from "tesmo";
import { wave } from "./synthetic.js";

test("a restored matching predicts, and fits again, as the original does", () => {
  const values = fc.array(fc.integer({ min: -50, max: 50 }), { maxLength: 30 });
  const options = fc.constantFrom<object>(
    {},
    { nbins: 6, minobs: 4, linearEdgeScaling: true, combineInvalid: true },
    { percentiles: [0, 40, 100], minobs: null },
    { percentiles: Float64Array.of(10, 50, 90) },
  );
  const predicted = (matching: CDFMatching) => [...matching.predict([-60, 0.5, 7, 60])].map((value) => value + 0);
  fc.assert(
    fc.property(values, values, options, fc.boolean(), (x, y, chosen, isParsed) => {
      const original = new CDFMatching(chosen).fit(x, y);
      const text = JSON.stringify(original);
      const restored = CDFMatching.fromJSON(isParsed ? JSON.parse(text) : text);
      expect(predicted(restored)).toEqual(predicted(original));
      expect(restored.fit(wave(1), wave(2)).yPerc).toEqual(original.fit(wave(1), wave(2)).yPerc);
    }),
    { seed: 1 },
  );
});

const saved = JSON.parse(JSON.stringify(new CDFMatching({ nbins: 2 }).fit([1, 2, 3], [2, 4, 8])));

test.each([
  ["{", /not JSON/],
  [null, /got null/],
  ["7", /got 7/],
  [{}, /no options/],
  [JSON.stringify(new CDFMatching()), /not fitted/],
  [{ ...saved, yPerc: undefined }, /its yPerc is undefined/],
  [{ ...saved, yPerc: { 0: 2, 1: 4 } }, /yPerc has 2 items/],
  [{ ...saved, xPerc: { 0: 1, 1: "2", 2: 3 } }, /item 1 of its xPerc/],
  [{ ...saved, xPerc: { 0: 1, 2: 2, 3: 3 } }, /item 1 of its xPerc/],
  [{ ...saved, xPerc: { 0: 3, 1: 2, 2: 1 } }, /does not ascend/],
  [{ ...saved, options: { bins: 2 } }, /no option "bins"/],
])("anything else throws and says what is wrong (%#)", (json, message) => {
  expect(() => CDFMatching.fromJSON(json)).toThrow(TesmoError);
  expect(() => CDFMatching.fromJSON(json)).toThrow(message);
});
