import { Random, Workspace, sortWithOrder } from "../src/index.js";

test("a workspace's arrays never overlap, in the kernels' memory or beyond it, before or after a reset", () => {
  const workspace = new Workspace();
  for (let round = 0; round < 3; round++) {
    const arrays = [3, 500_000, 0, 700_001, 5, 900_000].map((length, i) =>
      (i % 2 ? workspace.floats(length) : workspace.ints(length)).fill(i),
    );
    expect(arrays.map((array, i) => array.every((value) => value === i))).not.toContain(false);
    workspace.reset();
  }
});

test.each([100, 70_000, 700_000])(
  "a kernel gives the same on a workspace's arrays as on others, at %i rows",
  (length) => {
    // Skewed and tied, so that buckets are dealt again.
    const input = new Random(length).uniform(length).map((u) => Math.round(Math.exp(30 * u)));
    const workspace = new Workspace();
    const resident = workspace.floats(length);
    resident.set(input);
    const expected = input.toSorted();
    for (const { values, order } of [sortWithOrder(input), sortWithOrder(resident, workspace)]) {
      const isRight = (value: number, i: number) =>
        value === expected[i] && value === input[order[i]] && (value !== values[i - 1] || order[i] > order[i - 1]);
      expect(values.every(isRight)).toBe(true);
    }
    expect(resident.every((value, i) => value === input[i])).toBe(true);
  },
);
