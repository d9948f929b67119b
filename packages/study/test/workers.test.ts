import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tesmo } from "./scratch.js";
import { file, folder, noisy, place, stations } from "./synthetic.js";

test("a study with bootstraps gives the same bytes on one worker and on two", () => {
  const options = { bootstrapCis: true };
  const study = {
    datasets: {
      A: stations([0, noisy(1)], [7, noisy(2)], [14, noisy(3)]),
      B: place({ sm: noisy(4) }),
      C: place({ sm: noisy(5) }),
    },
    period: ["2016-01", "2016-04"],
    calculators: [{ pairwise: options }, { triple: options }],
    seed: 7,
  };
  const path = file(JSON.stringify(study), "study.json");
  const [one, two] = ["1", "2"].map((workers) => {
    expect(tesmo(folder, "validate", path, "--out", workers, "--workers", workers, "--no-report").status).toBe(0);
    return ["pairwise", "triple", "summary"].map((table) =>
      readFileSync(join(folder, workers, `${table}.csv`), "utf8"),
    );
  });
  expect(one[2]).toMatch(/snr_ci_lower__A,3,/);
  expect(two).toEqual(one);
});
