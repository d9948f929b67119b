import { join } from "node:path";
import { type Command, countFlag } from "../command.js";

export const example: Command = {
  usage: "DIR",
  summary: "Writes a synthetic study, with its data in the real formats.",
  takes: [1, 1],
  flags: {
    points: { value: "N", help: "The number of stations, each about 0.1 MB. Default 30." },
    force: { help: "Replaces an earlier example in DIR, but no file that you changed or added." },
  },
  async run([folder], flags) {
    const { MOST_POINTS, writeExample } = await import("../example/write-example.js");
    const points = countFlag(flags, "points", MOST_POINTS) ?? 30;
    await writeExample(folder, points, flags.force === true);
    console.log(`Wrote a synthetic study of ${points} stations. Run it with:`);
    console.log(`  tesmo validate ${join(folder, "study.yaml")} --out ${join(folder, "results")}`);
  },
};
