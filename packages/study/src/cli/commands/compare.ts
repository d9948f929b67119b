import { type DataFrame, type TimeSeries, checkArgument, columnsOf, printable } from "@tesmo/core-series";
import { SCALING_METHODS, type ScalingMethod } from "@tesmo/validation";
import { matchRecords } from "../../compare/match-records.js";
import { type Position, readPlace } from "../../compare/one-place.js";
import { datasetName } from "../../inspect/describe-dataset.js";
import { type Command, type Flags, textFlag, wrongCall } from "../command.js";
import { READER_FLAGS, readerSettings } from "../reader-flags.js";

function choiceFlag<Choice extends string>(flags: Flags, name: string, choices: readonly Choice[]): Choice | undefined {
  const text = textFlag(flags, name) ?? "none";
  checkArgument("compare", `--${name}`, text, [...choices, "none"]);
  return text === "none" ? undefined : (text as Choice);
}

function positionFlag(flags: Flags): Position | undefined {
  const parts = textFlag(flags, "at")
    ?.split(",")
    .map((part) => Number(part.trim() || NaN));
  if (!parts || (parts.length === 2 && parts.every(Number.isFinite))) return parts && [parts[0], parts[1]];
  throw wrongCall("--at takes a longitude and a latitude, such as --at 16.37,48.21");
}

/** A column, or none for the default, for each file. One name stands for all files. */
function columnsFlag(flags: Flags, files: number): string[] {
  const names = (textFlag(flags, "columns") ?? "").split(",");
  if (names.length === 1) return Array<string>(files).fill(names[0]);
  if (names.length === files) return names;
  throw wrongCall(`--columns has ${names.length} names for ${files} files`);
}

function labelsOf(paths: readonly string[]): string[] {
  const names = paths.map(datasetName);
  return new Set(names).size === names.length ? names : names.map((name, i) => `${name}_${i + 1}`);
}

function recordsOf(frame: DataFrame): object[] {
  const { names, columns } = columnsOf(frame, "compare");
  return Array.from({ length: columns[0].length }, (_, row) =>
    Object.fromEntries(names.map((name, i) => [name, columns[i][row]])),
  );
}

export const compare: Command = {
  usage: "A B [C]",
  summary: "Matches two or three files of one place onto the sparsest, and prints their metrics.",
  takes: [2, 3],
  flags: {
    columns: { value: "A,B", help: "A column for each file, or one for all. Default: a file's only one with numbers." },
    window: {
      value: "DURATION",
      help: "The half width. Default 1h, or half the others' usual step if that is longer.",
    },
    scaling: { value: "METHOD", help: `Scales the others into the units of A: ${SCALING_METHODS.join(", ")}.` },
    anomalies: { value: "KIND", help: "moving or climatology, from each file's whole record." },
    period: { value: "FROM,TO", help: "Both ends included, such as 2017,2018-06." },
    at: { value: "LON,LAT", help: "Reads a file of many places at the one nearest to this." },
    intervals: { help: "Adds 95% confidence limits." },
    autocorrelation: { help: "Adds limits that are corrected for autocorrelation." },
    json: { help: "Prints the same as JSON." },
    ...READER_FLAGS,
  },
  async run(paths, flags) {
    const scaling = choiceFlag<ScalingMethod>(flags, "scaling", SCALING_METHODS);
    const anomalies = choiceFlag(flags, "anomalies", ["moving", "climatology"]);
    const [from, to = from] = textFlag(flags, "period")?.split(",") ?? [];
    const [labels, columns] = [labelsOf(paths), columnsFlag(flags, paths.length)];
    const records = new Map<string, TimeSeries>();
    const lines: string[] = [];
    for (const [i, path] of paths.entries()) {
      const dataset = { ...readerSettings(flags), path, columns: columns[i] ? [columns[i]] : undefined };
      const { series, origin } = await readPlace(dataset, positionFlag(flags));
      const values = anomalies ? series.anomaly(anomalies === "moving" ? {} : { climatology: true }) : series;
      records.set(labels[i], values.sliceTime(from || null, to || null).dropNa());
      lines.push(`${labels[i]}: ${origin}, ${records.get(labels[i])!.time.length} values`);
    }

    const { frame: matched, onto, window } = matchRecords(records, textFlag(flags, "window"));
    const frame = scaling ? matched.scale({ method: scaling, referenceIndex: 0 }) : matched;
    const limits = {
      intervals: Boolean(flags.intervals ?? flags.autocorrelation),
      autocorrelation: flags.autocorrelation === true,
    };
    const metrics = frame.metrics(limits);
    const triple = paths.length === 3 ? frame.tripleCollocation(limits) : undefined;
    if (flags.json) {
      const tables = { metrics: recordsOf(metrics), tripleCollocation: triple && recordsOf(triple) };
      return console.log(JSON.stringify({ temporalRef: onto, window, scaling, anomalies, ...tables }));
    }
    const steps = [
      anomalies && `as ${anomalies} anomalies`,
      scaling && `scaled into the units of ${labels[0]} by ${scaling}`,
    ];
    lines.push(
      [`${frame.time.length} rows matched onto ${onto} within ${window}`, ...steps].filter(Boolean).join(", "),
    );
    console.log([lines.map(printable).join("\n"), metrics, triple ?? []].flat().map(String).join("\n\n"));
  },
};
