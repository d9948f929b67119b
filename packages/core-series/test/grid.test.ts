import fc from "fast-check";
import { Grid, MemoryReader, TesmoError } from "tesmo";
import { frame, rowsOf } from "./samples.js";

type Position = [lon: number, lat: number];

function chord(...ends: Position[]) {
  const [a, b] = ends.map((position) => {
    const [lon, lat] = position.map((degrees) => (degrees * Math.PI) / 180);
    const squash = (1 - 1 / 298.257223563) ** 2;
    const radius = 6378137 / Math.sqrt(Math.cos(lat) ** 2 + squash * Math.sin(lat) ** 2);
    return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), squash * Math.sin(lat)].map(
      (x) => x * radius,
    );
  });
  return Math.hypot(...a.map((x, axis) => x - b[axis]));
}

const lattice = (step: number) =>
  fc
    .tuple(fc.integer({ min: -180 / step, max: 360 / step }), fc.integer({ min: -90 / step, max: 90 / step }))
    .map(([lon, lat]): Position => [lon * step, lat * step]);
const position = fc.oneof(lattice(30), lattice(0.125));
const gridOf = (points: Position[]) => new Grid({ lon: points.map(([lon]) => lon), lat: points.map(([, lat]) => lat) });

test("kNearest finds what measuring every point finds", () => {
  const points = fc.array(position, { maxLength: 300, size: "max" });
  fc.assert(
    fc.property(
      points,
      fc.array(position),
      fc.nat(6),
      fc.constantFrom(Infinity, 2e6),
      (points, queries, k, maxDist) => {
        const grid = gridOf(points);
        for (const query of queries) {
          const distances = points.map((point) => chord(point, query));
          const expected = distances
            .filter((distance) => distance <= maxDist)
            .sort((a, b) => a - b)
            .slice(0, k);
          const found = grid.kNearest(...query, k, { maxDist });
          expect(found.map(({ distance }) => distance)).toEqual(
            expected.map((distance) => expect.closeTo(distance, 5)),
          );
          for (const { gpi, distance } of found) expect(distances[gpi]).toBeCloseTo(distance, 5);
          expect(new Set(found.map(({ gpi }) => gpi)).size).toBe(found.length);
        }
      },
    ),
  );
});

test("of equally near points the first listed wins, and maxDist itself is in reach", () => {
  const grid = gridOf(Array.from({ length: 200 }, (_, i) => [i % 2 ? 1 : -1, 0]));
  const { distance } = grid.nearest(0, 0)!;
  expect(grid.kNearest(0, 0, 3, { maxDist: distance }).map(({ gpi }) => gpi)).toEqual([0, 1, 2]);
  expect(grid.nearest(0, 0, { maxDist: distance - 1e-6 })).toBeNull();
});

const grid = new Grid({ gpi: [7, 3, 5], lon: [350, 16, 180], lat: [10, 48, 90] });

test("points keep their order, and a longitude above 180 wraps", () => {
  expect(grid.getGridPoints().map(({ gpi }) => gpi)).toEqual([7, 3, 5]);
  expect(grid.gpi2lonlat(7)).toEqual({ lon: -10, lat: 10 });
});
test("calcLut is in this grid's order, with −1 where nothing is in reach", () => {
  expect([
    ...grid.calcLut(
      gridOf([
        [16, 48],
        [0, 90],
      ]),
      { maxDist: 1 },
    ),
  ]).toEqual([-1, 0, 1]);
  expect([...grid.calcLut(gridOf([]))]).toEqual([-1, -1, -1]);
});
test("a box includes its edges, and an omitted bound is open", () => {
  expect(grid.getBboxGridPoints({ lonmin: -10, latmax: 48 }).map(({ gpi }) => gpi)).toEqual([7, 3]);
});
test("cells count northwards from the south-west, and 180° is in the first column", () => {
  expect(grid.getCells()).toEqual([35, 1244, 1431]);
  expect(grid.gpi2cell(3, { cellsizeLon: 10, cellsizeLat: 30 })).toBe(19 * 6 + 4);
  expect(grid.gridPointsForCell(1431)).toEqual([{ gpi: 3, lon: 16, lat: 48 }]);
  expect(Grid.lonlat2cell(-179.9, -90, { cellsize: 0.1 })).toBe(1800);
});
test.each([
  ["unequal lengths", () => new Grid({ lon: [0], lat: [] })],
  ["a repeated gpi", () => new Grid({ gpi: [2, 1, 2], lon: [0, 1, 2], lat: [0, 0, 0] })],
  ["a latitude beyond the pole", () => gridOf([[0, 90.1]])],
  ["an unknown gpi", () => grid.gpi2lonlat(4)],
  ["a search from nowhere", () => grid.nearest(NaN, 0)],
])("a grid refuses %s", (_, mistake) => expect(mistake).toThrow(TesmoError));

test("a MemoryReader reads an unknown gpi as null, and hands out frames that are the caller's to change", () => {
  const reader = new MemoryReader([9, 2].map((gpi) => ({ gpi, lon: gpi, lat: 0, data: frame([0], { a: [gpi] }) })));
  reader.read(2)!.add(1, { inplace: true });
  expect([[...reader.grid.gpi], rowsOf(reader.read(2)), reader.read(3)]).toEqual([[9, 2], [[0, 2]], null]);
});

test("kNearest gives, to the last bit and tie, the head of the list of all points", () => {
  const points = fc.array(fc.oneof(lattice(90), position), { maxLength: 400, size: "max" });
  const holds = (points: Position[], query: Position, k: number) => {
    const all = points.map((point, gpi) => ({ gpi, distance: gridOf([point]).nearest(...query)!.distance }));
    all.sort((a, b) => a.distance - b.distance || a.gpi - b.gpi);
    expect(gridOf(points).kNearest(...query, k)).toEqual(all.slice(0, k));
  };
  fc.assert(fc.property(points, position, fc.nat(40), holds), { seed: 1 });
});

describe("a grid of two axes", () => {
  const ofAxes = (lon: number[], lat: number[]) => (Grid as any).ofAxes(Float64Array.from(lon), Float64Array.from(lat));

  test("is the grid that lists their points, whatever their order and repeats", () => {
    const axis = (side: number) =>
      fc.array(
        position.map((point) => point[side]),
        { maxLength: 20, size: "max" },
      );
    const reach = fc.constantFrom(Infinity, 2e6, 0);
    const holds = (lons: number[], lats: number[], queries: Position[], k: number, maxDist: number) => {
      const answers = (grid: Grid) => [
        queries.map((query) => grid.kNearest(...query, k, { maxDist })),
        [-1, -0, 0.5, 7, 399, NaN].map((gpi) => grid.positionOf(gpi)),
        [grid.getGridPoints(), grid.getCells(), grid.calcLut(gridOf(queries)), grid.gpi, grid.lon, grid.lat],
      ];
      const listed = gridOf(lats.flatMap((lat) => lons.map((lon): Position => [lon, lat])));
      expect(answers(ofAxes(lons, lats))).toEqual(answers(listed));
    };
    fc.assert(fc.property(axis(0), axis(1), fc.array(position), fc.nat(9), reach, holds), { seed: 1, numRuns: 200 });
  });

  test("is searched without a list of its points, of which there may be billions", () => {
    const steps = (first: number, length: number) => Array.from({ length }, (_, i) => first + i / 256);
    const huge = ofAxes(steps(-180, 360 * 256), steps(-90, 180 * 256));
    expect(huge.gpi2lonlat(huge.nearest(16.501, 48.249).gpi)).toEqual({ lon: 16.5, lat: 48.25 });
  });

  test("names the first point that is no position", () => {
    expect(() => ofAxes([0, 1], [0, 91])).toThrow(/gpi 2: lon 0, lat 91/);
  });
});
