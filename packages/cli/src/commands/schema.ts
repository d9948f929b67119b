import { jsonSchema } from "@tesmo/study/internal";
import type { Command } from "../command.js";

export const schema: Command = {
  usage: "",
  summary: "Prints the JSON Schema of study files, for an editor.",
  takes: [0, 0],
  flags: {},
  run: () => Promise.resolve(console.log(jsonSchema())),
};
