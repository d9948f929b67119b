import { node } from "../harness/processes.js";

export const title = "a new process imports the library and prints one metric";
export const work = { count: 1, unit: "process" };
export const tolerance = { relative: 1e-12 };

const SCRIPT = `import { metrics } from "tesmo"; console.log(metrics.rmsd([1, 2, 4], [2, 2, 3]));`;

export const writeInputs = () => {};
export const setUp = () => () => node("--input-type=module", "--eval", SCRIPT);
export const answers = (printed) => ({ rmsd: Number(printed) });
