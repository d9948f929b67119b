import fc from "fast-check";
import { coveredRuns } from "../src/zones/scanline.js";

const SIZE = { width: 7, height: 6 };
const pixels = Array.from({ length: 42 }, (_, i) => [i % 7, Math.floor(i / 7)]);

function covered(polygons, allTouched = false) {
  const asRing = (ring) => ({ col: Float64Array.from(ring, (p) => p[0]), row: Float64Array.from(ring, (p) => p[1]) });
  const shapes = polygons.map((rings) => rings.map(asRing));
  const { row, from, to } = coveredRuns(shapes, SIZE, allTouched);
  return [...row].flatMap((r, i) => Array.from({ length: to[i] - from[i] }, (_, k) => [from[i] + k, r]));
}

const edgesOf = (rings) => rings.flatMap((ring) => ring.map((p, i) => [p, ring[(i + 1) % ring.length]]));
const side = ([[ax, ay], [bx, by]], x, y) => (bx - ax) * (y - ay) - (by - ay) * (x - ax);

/** Counts the edges that a ray downwards meets. The point is nudged off any border as the rule for ties says. */
function holds(rings, col, row) {
  const [x, y] = [col + 0.5 - 2 ** -12, row + 0.5 + 2 ** -24];
  const meets = ([a, b]) => a[0] < x !== b[0] < x && side([a, b], x, y) * (b[0] - a[0]) < 0;
  return edgesOf(rings).filter(meets).length % 2 === 1;
}

/** No axis separates the edge from the inside of the pixel. */
function crosses([a, b], col, row) {
  const overlaps = (axis, low) => Math.max(a[axis], b[axis]) > low && Math.min(a[axis], b[axis]) < low + 1;
  const sides = [0, 1].flatMap((dx) => [0, 1].map((dy) => side([a, b], col + dx, row + dy)));
  const isPoint = a[0] === b[0] && a[1] === b[1];
  return overlaps(0, col) && overlaps(1, row) && (isPoint || (Math.min(...sides) < 0 && Math.max(...sides) > 0));
}

// Quarters of a pixel are exact, and often fall on centres, sides and corners. Some lie off the raster.
const coordinate = fc.integer({ min: -12, max: 40 }).map((quarters) => quarters / 4);
const ring = fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 6 });
const polygons = fc.array(fc.array(ring, { minLength: 1, maxLength: 3 }), { maxLength: 3 });

test("the runs hold each pixel of the definition once, in reading order", () => {
  const property = fc.property(polygons, fc.boolean(), (shapes, allTouched) => {
    const expected = pixels.filter(([col, row]) =>
      shapes.some(
        (rings) => holds(rings, col, row) || (allTouched && edgesOf(rings).some((e) => crosses(e, col, row))),
      ),
    );
    expect(covered(shapes, allTouched)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

const box = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

test("polygons that meet on pixel centres share no pixel and leave none out", () => {
  const quarters = [box(0, 0, 2.5, 3.5), box(2.5, 0, 7, 3.5), box(0, 3.5, 2.5, 6), box(2.5, 3.5, 7, 6)];
  expect(quarters.flatMap((quarter) => covered([[quarter]])).sort()).toEqual([...pixels].sort());
});

test("a pixel's own outline touches no neighbour", () => {
  expect(covered([[box(2, 3, 3, 4)]], true)).toEqual([[2, 3]]);
});

test("a polygon far larger than the raster costs only the raster's rows", () => {
  expect(covered([[box(-1e15, -1e15, 1e15, 1e15)]], true)).toEqual(pixels);
});
