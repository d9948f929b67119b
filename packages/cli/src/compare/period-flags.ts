// The flags of `compare` that stand for a study's keys about periods.
import { checkArgument, show } from "@tesmo/core-series";
import type { Study, StudyDataset } from "@tesmo/study";
import { checkedCovers } from "@tesmo/study/internal";
import { AGGREGATE_METHODS, type Covers, parseCovers } from "@tesmo/timeseries-ops";
import { type Flag, type Flags, flagForEach, flagName, textFlag, wrongCall } from "../command.js";

export const PERIOD_FLAGS: Record<string, Flag> = {
  covers: {
    value: "A,B",
    help: "What each file's values stand for, or all files': instant, bounds, day, dekad, month, year or a duration. A length may end in :end or :middle.",
  },
  aggregate: {
    value: "A,B",
    help: "For each file, or for all: mean, sum, min or max. Default: as cell_methods says, or mean.",
  },
  resample: {
    value: "LENGTH",
    help: "Brings all files onto days, dekads, months, years or a duration, in UTC: day, month, 6h.",
  },
  "min-coverage": { value: "SHARE", help: "Of a period, from 0 to 1. Default 0.5, and 1 for a sum." },
};

export type PeriodSettings = Pick<Study, "resample" | "minCoverage"> & {
  files: Pick<StudyDataset, "covers" | "aggregate">[];
};

function coversOf(text: string): Covers {
  const [length, ...rest] = text.split(":");
  const covers = rest.length === 0 ? length : ({ length, stamp: rest.join(":") } as Covers);
  checkedCovers(covers, "--covers");
  return covers;
}

export function periodSettings(flags: Flags, files: number): PeriodSettings {
  const [resample, share] = [textFlag(flags, "resample"), textFlag(flags, "min-coverage")];
  if (resample !== undefined) parseCovers(resample, "--resample");
  const minCoverage = share === undefined ? undefined : Number(share.trim() || NaN);
  if (minCoverage !== undefined && !(minCoverage >= 0 && minCoverage <= 1))
    throw wrongCall(`--min-coverage must be a number from 0 to 1, not ${show(share)}`);
  const methods = flagForEach(flags, "aggregate", files) as StudyDataset["aggregate"][];
  for (const method of methods) if (method) checkArgument("compare", "--aggregate", method, AGGREGATE_METHODS);
  const each = flagForEach(flags, "covers", files).map((text, i) => ({
    covers: text && coversOf(text),
    aggregate: methods[i],
  }));
  return { resample, minCoverage, files: each };
}

/** Spells a warning's advice as a flag that can be typed as it stands: for one file, it keeps what the others were given. */
export function asFlags(names: readonly string[], files: PeriodSettings["files"]) {
  const textOf = (given: Covers = ""): string => (typeof given === "string" ? given : `${given.length}:${given.stamp}`);
  return (key: string, value = "", of?: string): string => {
    const each = files.map((file, i) => (names[i] === of ? value : textOf(file[key as keyof typeof file])));
    return `--${flagName(key)} ${of === undefined ? value : each.join(",")}`.trim();
  };
}
