import fc from "fast-check";
import { decodeBlock, encodeBlock, isNewerBlock, isWholeBlock } from "../src/results/checkpoint.js";

const blockWith = (texts: string[]) => ({
  cell: 1,
  points: 1,
  pointsWithResult: 1,
  tally: {},
  batches: { rolling: [texts, Float64Array.from(texts, (_, i) => i)] },
});

test("a block comes back the same, whether its text is kept plain or as runs", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom("", "a", '"ü"')), fc.constantFrom(0, Infinity), (texts, most) => {
      const bytes = encodeBlock(blockWith(texts), most);
      expect([isWholeBlock(bytes), isNewerBlock(bytes)]).toEqual([true, false]);
      expect(decodeBlock(bytes)).toEqual(blockWith(texts));
    }),
  );
});

test("a block can have more text than one string holds", () => {
  const texts = Array<string>(600).fill("x".repeat(2 ** 20));
  expect(decodeBlock(encodeBlock(blockWith(texts))).batches.rolling[0]).toHaveLength(600);
});
