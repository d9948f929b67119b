import { differences } from "../definition/differences.js";
import { haveLikeTables } from "./earlier-layouts.js";
import { withoutResults } from "./input-files.js";
import type { InputFile, RunPlan } from "./run-record.js";

const MOST_SHOWN = 10;

/** How the files at hand differ from those of an earlier look. */
export function inputChanges(before: readonly InputFile[], now: readonly InputFile[]): string[] {
  const earlier = new Map(withoutResults(before).map((file) => [file.path, file]));
  const changes = withoutResults(now).flatMap(({ path, size, modified }) => {
    const was = earlier.get(path);
    earlier.delete(path);
    if (!was) return `${path} is new`;
    if (was.size !== size) return `${path} had ${was.size} bytes and has ${size}`;
    return was.modified === modified ? [] : `${path} was modified at ${modified}`;
  });
  return [...changes, ...Array.from(earlier.keys(), (path) => `${path} is gone`)];
}

/** The order of these names decides that of pairs and rows, and the sign of a bias. */
function orderChanges({ study: before }: RunPlan, { study: now }: RunPlan): string[] {
  return (["datasets", "masks", "subsets"] as const).flatMap((key) => {
    const [was, is] = [before, now].map((study) => Object.keys(study[key] ?? {}).join(", "));
    return was === is ? [] : `the order of ${key} was ${was} and is ${is}`;
  });
}

/** What keeps the blocks of two runs from being joined, in words: their studies, or else their inputs or tables. */
export function runChanges(before: RunPlan, now: RunPlan): string[] {
  // Release 0.1.0 kept no order of names. Its columns then stand otherwise, which is told as a correction.
  const isReordered = (before.study.order === undefined) !== (now.study.order === undefined);
  const [was, is] = [before, now].map(({ study }) => (isReordered ? { ...study, order: undefined } : study));
  const keys = differences(was, is).map(
    ({ key, values: [earlier = "not set", later = "not set"] }) => `${key} was ${earlier} and is ${later}`,
  );
  const changes = keys.length > 0 ? keys : [...orderChanges(before, now), ...inputChanges(before.inputs, now.inputs)];
  if (changes.length > 0 || isReordered || haveLikeTables(before, now)) return changes;
  return [`the tables of tesmo ${before.versions.tesmo} have other columns than those of ${now.versions.tesmo}`];
}

/** Changes as indented lines, cut short if they are many. */
export function listChanges(changes: readonly string[]): string {
  const more = changes.length > MOST_SHOWN ? [`and ${changes.length - MOST_SHOWN} more`] : [];
  return [...changes.slice(0, MOST_SHOWN), ...more].map((line) => `\n  ${line}`).join("");
}

/** The corrections that one of two runs of a study has and the other lacks, in words. Their figures must not be mixed. */
export function unsharedCorrections({ corrections: one = [] }: RunPlan, { corrections: other = [] }: RunPlan): string {
  return [...one, ...other].filter((text) => one.includes(text) !== other.includes(text)).join(", and ");
}
