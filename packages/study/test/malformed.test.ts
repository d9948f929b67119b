import fc from "fast-check";
import { loadStudy } from "../src/definition/load.js";
import { resolveStudy } from "../src/resolve/resolve.js";
import { STUDY_SHAPE } from "../src/resolve/schema.js";
import { checkShape } from "../src/definition/shape.js";
import { setUp } from "../src/run/setup.js";
import { days, noisy, place } from "./synthetic.js";

const table = place({ sm: noisy(1) }, days(3));
/** A study with no more files than a key needs to have an effect, since opening them is most of the time. */
const sound = (key: string) => ({
  datasets: { A: { ...table, format: "table" }, B: { ...table }, ...(key === "calculators" && { C: { ...table } }) },
  ...(key === "masks" && { masks: { M: { ...table, drop: ["sm < 0"] } } }),
});

/** Everything that precedes the work, and its error if there is one. */
const errorOf = (study) =>
  loadStudy(study)
    .then(resolveStudy)
    .then(({ study: resolved, opened }) => setUp(resolved, opened))
    .then(
      () => undefined,
      (error) => error,
    );

function placesIn(shape, path: any[] = []): any[][] {
  return (shape.anyOf ?? [shape]).flatMap(({ properties = {}, additionalProperties, items }) =>
    [
      ...Object.entries(properties),
      ...(additionalProperties ? [[path[0] === "masks" ? "M" : "B", additionalProperties]] : []),
      ...(items ? [[0, items]] : []),
    ].flatMap(([key, inner]) => [[...path, key], ...placesIn(inner, [...path, key])]),
  );
}

function put(parent, [key, ...rest]: any[], value) {
  const container = parent ?? (typeof key === "number" ? [] : {});
  container[key] = rest.length > 0 ? put(container[key], rest, value) : value;
  return container;
}

const places = [...new Map(placesIn(STUDY_SHAPE).map((path) => [path.join(), path])).values()];
const AWKWARD = [null, "", "\0", "constructor", -1, 1e300, [], [null, null], {}, { toString: 0, valueOf: 0 }];

/** What is wrong with the answer to a value at a place. A path names the test's own files or nothing. */
async function faultOf(path: any[], value): Promise<string[]> {
  const isPath = ["path", "stations"].includes(path.at(-1)) && typeof value === "string" && value !== "";
  const study = put(sound(path[0]), path, isPath ? table.path + value : value);
  let isMisshapen = false;
  checkShape(study, STUDY_SHAPE, [], () => (isMisshapen = true));
  const error = await errorOf(study);
  // A reader's option of the right shape can still make its file unreadable, which is the file's error.
  const isFine = error
    ? error.code === "INVALID_STUDY" ||
      (!isMisshapen && error.name === "TesmoError" && !/OPTION|ARGUMENT/.test(error.code))
    : !isMisshapen;
  return isFine ? [] : [`${path.join(".")} = ${JSON.stringify(value)}: ${error?.code} ${error?.message}`];
}

test.each(AWKWARD.map((value) => [value]))("%j under every key is accepted or refused in words", async (value) => {
  expect((await Promise.all(places.map((path) => faultOf(path, value)))).flat()).toEqual([]);
});

test("so is any JSON under any key", () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom(...places), fc.jsonValue({ maxDepth: 2 }), async (path, value) => {
      expect(await faultOf(path, value)).toEqual([]);
    }),
    { numRuns: 100 },
  ));

test("a test's mistake is told at its own position, also after one that cannot be read", async () => {
  const { message } = await errorOf(put(sound("datasets"), ["datasets", "B", "keep"], ["sm = 1", "sn > 0"]));
  expect(message).toMatch(/keep\[0\]: cannot read[^]*keep\[1\]: the data has no column "sn"/);
});
