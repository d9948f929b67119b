// The times of a forecast that gives only the starts of its runs and the periods of its steps.
import { show } from "@tesmo/core-series";
import { type Container, type Variable, sizeOf, textAttribute, unreadable } from "./container.js";
import { checkLimit } from "./limits.js";
import { boundsOf } from "./time-bounds.js";
import { millisecondsPer, timeDecoder } from "./time-units.js";
import { numbersOf } from "./unpack.js";
import { computed, shapeOf, spread, withVariables } from "./views.js";

const EPOCH_MILLISECONDS = [
  ["units", "milliseconds since 1970-01-01"],
  ["calendar", "proleptic_gregorian"],
] as const;

/**
 * How to add a period to a reference time. The sum keeps the reference's units where it can, so that it is counted in
 * the file's calendar.
 */
function additionOf({ path }: Container, reference: Variable, period: Variable) {
  const unit = /^([a-z]+)\s*(?:since|after|from|ref|@)/i.exec(textAttribute(reference, "units") ?? "")?.[1] ?? "";
  const periodUnit = textAttribute(period, "units") ?? "";
  const [length, periodLength] = [unit, periodUnit].map(millisecondsPer);
  const [word, periodWord] = [unit, periodUnit].map((text) => text.toLowerCase().replace(/s$/, ""));
  if (length && periodLength) return { factor: periodLength / length, attributes: [] };
  if (word !== "" && word === periodWord) return { factor: 1, attributes: [] };
  if (periodLength)
    return { factor: periodLength, attributes: EPOCH_MILLISECONDS, decode: timeDecoder(reference, path) };
  const problem = `the forecast period ${period.name} has the units ${show(periodUnit)}, which are no fixed length of time`;
  const advice = `To date each row by the start of its run, give coordinates: { time: ${reference.name} }`;
  throw unreadable(path, `${problem}. ${advice}`);
}

/** A file in which `reference`, and its bounds, are moved on by `period`. */
export function withValidTimes(file: Container, reference: Variable, period: Variable): Container {
  const { factor, attributes, decode = (values: Float64Array) => values } = additionOf(file, reference, period);
  function sum(starts: Variable, steps: Variable, like: Variable, bounds?: string): Variable {
    const dimensions = [...new Set([...starts.dimensions, ...steps.dimensions])];
    const shape = shapeOf(file, dimensions);
    checkLimit(file.path, Math.max(sizeOf(shape), ...shape), "times in a series");
    const times = spread(file, decode(numbersOf(starts)), starts.dimensions, dimensions);
    const periods = spread(file, numbersOf(steps), steps.dimensions, dimensions);
    for (let i = 0; i < times.length; i++) times[i] += periods[i] * factor;
    return computed(file, like, dimensions, times, new Map([...attributes, ["bounds", bounds]]));
  }
  const [ofPeriod, ofReference] = [period, reference].map((variable) => boundsOf(file, variable)?.variable);
  const bounds = ofPeriod ? sum(reference, ofPeriod, ofPeriod) : ofReference && sum(ofReference, period, ofReference);
  return withVariables(file, [sum(reference, period, reference, bounds?.name), ...(bounds ? [bounds] : [])]);
}
