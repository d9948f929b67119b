import { type DataFrame, checkArgument, columnsOf, printable, show, toInterval } from "@tesmo/core-series";
import { FORMATS, type Position, formatOf, periodsInWords, rowObjects } from "@tesmo/study/internal";
import { SCALING_METHODS, type ScalingMethod } from "@tesmo/validation";
import { matchRecords, periodOf, valuesIn } from "../compare/match-records.js";
import { type PlaceRecord, readPlace } from "../compare/one-place.js";
import { PERIOD_FLAGS, periodSettings } from "../compare/period-flags.js";
import { datasetName } from "../dataset-name.js";
import { type Command, type Flags, flagForEach, textFlag, wrongCall } from "../command.js";
import { READER_FLAGS, checkFlagsApply, readerSettings } from "../reader-flags.js";

function choiceFlag<Choice extends string>(flags: Flags, name: string, choices: readonly Choice[]): Choice | undefined {
  const text = textFlag(flags, name) ?? "none";
  checkArgument("compare", `--${name}`, text, [...choices, "none"]);
  return text === "none" ? undefined : (text as Choice);
}

function positionFlag(flags: Flags): Position | undefined {
  const text = textFlag(flags, "at");
  if (text === undefined) return undefined;
  const [lon, lat, ...more] = text.split(",").map((part) => Number(part.trim() || NaN));
  if (Math.abs(lon) <= 360 && Math.abs(lat) <= 90 && more.length === 0) return [lon, lat];
  throw wrongCall(`--at takes a longitude and then a latitude, such as --at 16.37,48.21, not ${text}`);
}

/** One time stands for both ends, and an empty end is open. */
function periodFlag(flags: Flags): [from: string | null, to: string | null] {
  const [from, to = from, ...more] = (textFlag(flags, "period") ?? "").split(",");
  if (more.length > 0) throw wrongCall("--period takes a start and an end, such as --period 2017,2018-06");
  return [from || null, to || null];
}

/** A bare number counts days, as it does in a study. */
function windowFlag(flags: Flags): string | undefined {
  const text = textFlag(flags, "window");
  return text !== undefined && Number(text) >= 0 ? `${text}d` : text;
}

function labelsOf(paths: readonly string[]): string[] {
  const names = paths.map(datasetName);
  return new Set(names).size === names.length ? names : names.map((name, i) => `${name}_${i + 1}`);
}

/** Where a record came from, and how many values it has. Throws if the period leaves none of its instants. */
function recordLine(record: PlaceRecord, interval: [from: number, to: number], hasPeriods: boolean): string {
  const [all, { time }] = [valuesIn(record, [-Infinity, Infinity]), valuesIn(record, interval)];
  if (!hasPeriods && time.length === 0 && all.time.length > 0)
    throw wrongCall(`--period leaves no value of ${record.dataset.path}, which covers ${periodOf(all)}`);
  return `${record.name}: ${record.origin}, ${time.length} values`;
}

/** Each entry of `--select` goes to the files that have it. Throws if none has. */
function checkSelectApplies(select: object = {}, records: readonly PlaceRecord[]): void {
  const takers = records.map(({ dataset }) => dataset).filter(({ format }) => "select" in FORMATS[format].readerKeys);
  const idle = Object.keys(select).find((key) => !takers.some((dataset) => Object.hasOwn(dataset.select ?? {}, key)));
  if (idle !== undefined)
    throw wrongCall(
      `--select: no file has a column or further dimension ${show(idle)}; tesmo inspect lists those of a file`,
    );
}

const BY_DAY =
  "The daily files are paired by calendar day, since their stamps are 12h apart and the nearest row would be a tie. " +
  "Give --covers or --window to choose otherwise.";

const recordsOf = (frame: DataFrame): object[] => rowObjects(columnsOf(frame, "compare"));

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
    ...PERIOD_FLAGS,
    at: { value: "LON,LAT", help: "Reads a file of many places at the one nearest to this." },
    intervals: { help: "Adds 95% confidence limits." },
    autocorrelation: { help: "Adds limits that are corrected for autocorrelation." },
    json: { help: "Prints the same as JSON." },
    ...READER_FLAGS,
  },
  async run(paths, flags) {
    const scaling = choiceFlag<ScalingMethod>(flags, "scaling", SCALING_METHODS);
    const anomalies = choiceFlag(flags, "anomalies", ["moving", "climatology"]);
    const period = periodFlag(flags);
    const position = positionFlag(flags);
    const labels = labelsOf(paths);
    const columns = flagForEach(flags, "columns", paths.length);
    const asked = periodSettings(flags, paths.length);
    const settings = readerSettings(flags);
    const formats = await Promise.all(paths.map((path) => formatOf({ ...settings, path })));
    checkFlagsApply(settings, formats);
    const records: PlaceRecord[] = [];
    for (const [i, path] of paths.entries()) {
      const dataset = { ...settings, path, format: formats[i], columns: columns[i] ? [columns[i]] : undefined };
      records.push({ name: labels[i], ...(await readPlace(dataset, position)) });
    }
    checkSelectApplies(settings.select, records);
    const interval = toInterval(...period, "--period", records.find(({ table }) => table.zone !== "UTC")?.table.zone);
    const hasPeriods =
      asked.resample !== undefined || asked.files.some(({ covers = "instant" }) => covers !== "instant");
    const lines = records.map((record) => recordLine(record, interval, hasPeriods));

    const how = { ...asked, interval, anomalies, window: windowFlag(flags) };
    const { frame: matched, onto, window, periods, isByDay } = await matchRecords(records, how);
    const frame = scaling ? matched.scale({ method: scaling, referenceIndex: 0 }) : matched;
    const autocorrelation = flags.autocorrelation === true;
    const limits = { intervals: Boolean(flags.intervals) || autocorrelation, autocorrelation };
    const metrics = frame.metrics(limits);
    const triple = paths.length === 3 ? frame.tripleCollocation(limits) : undefined;
    if (flags.json) {
      const tables = { metrics: recordsOf(metrics), tripleCollocation: triple && recordsOf(triple) };
      if (isByDay) console.error(BY_DAY);
      return console.log(JSON.stringify({ temporalRef: onto, window, periods, scaling, anomalies, ...tables }));
    }
    const steps = [
      anomalies && `as ${anomalies} anomalies`,
      scaling && `scaled into the units of ${labels[0]} by ${scaling}`,
    ];
    if (isByDay) lines.push(BY_DAY);
    if (periods) lines.push(periodsInWords(periods));
    const rows = `${frame.time.length} ${periods ? "periods matched" : `rows matched onto ${onto} within ${window}`}`;
    lines.push([rows, ...steps].filter(Boolean).join(", "));
    if (!scaling)
      lines.push("BIAS and the RMSDs mean something only if the files share one unit; otherwise give --scaling");
    console.log([lines.map(printable).join("\n"), metrics, triple ?? []].flat().map(String).join("\n\n"));
  },
};
