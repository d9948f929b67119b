import { Failure, Status } from "@tesmo/validation";
import { decodeUnit, encodeUnit } from "../results/checkpoint.js";
import { joinBatches } from "../results/layout.js";
import { type Executor, WorkerLost } from "./executor.js";
import { type UnitResult, runUnit } from "./run-unit.js";
import type { Setup } from "./setup.js";
import type { NewKnots } from "./stored-knots.js";
import { type Tally, addTally } from "./tally.js";
import type { Unit } from "./units.js";

const TRIES_A_POINT = 2;

function attempt(executor: Executor, unit: Unit): Promise<Uint8Array | WorkerLost> {
  return executor.run(unit).catch((error: unknown) => {
    if (error instanceof WorkerLost) return error;
    throw error;
  });
}

async function runPoint(executor: Executor, setup: Setup, point: Unit): Promise<UnitResult> {
  for (let tries = 1; ; tries++) {
    const outcome = await attempt(executor, point);
    if (!(outcome instanceof WorkerLost)) return decodeUnit(outcome);
    if (tries < TRIES_A_POINT) continue;
    return runUnit(setup, point, {
      failure: new Failure(Status.FAILED, `the worker ${outcome.message} each time it took this point`),
    });
  }
}

function joinResults(parts: readonly UnitResult[]): UnitResult {
  const tally: Tally = {};
  for (const part of parts) addTally(tally, part.tally);
  const sumOf = (key: "points" | "pointsWithResult"): number => parts.reduce((total, part) => total + part[key], 0);
  const tables = Object.keys(parts[0].batches).map(
    (name) => [name, joinBatches(parts.map(({ batches }) => batches[name]))] as const,
  );
  return {
    cell: parts[0].cell,
    points: sumOf("points"),
    pointsWithResult: sumOf("pointsWithResult"),
    batches: Object.fromEntries(tables),
    tally,
    knots: parts[0].knots && (joinBatches(parts.map(({ knots }) => knots!)) as NewKnots),
  };
}

/**
 * A unit's checkpoint, whatever becomes of the workers. If one is lost, the points are computed again one by one, which
 * gives the same rows, and finds a point that is to blame: that one gets a status and a reason.
 */
export async function runToTheEnd(executor: Executor, setup: Setup, unit: Unit): Promise<Uint8Array> {
  const whole = await attempt(executor, unit);
  if (!(whole instanceof WorkerLost)) return whole;
  const parts: UnitResult[] = [];
  for (const gpi of unit.gpis) parts.push(await runPoint(executor, setup, { ...unit, gpis: [gpi] }));
  return encodeUnit(joinResults(parts));
}
