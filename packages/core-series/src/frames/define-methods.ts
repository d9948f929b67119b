import { DataFrame, Series } from "./danfo.js";
import type { TimeData } from "./time-data.js";
import { TimeFrame } from "./time-frame.js";
import { TimeSeries } from "./time-series.js";

/** The methods that series have so far, and those that frames have. A plain and a time-aware class share one list. */
const seriesMethods = new Set(Reflect.ownKeys(TimeSeries.prototype));
const frameMethods = new Set(Reflect.ownKeys(TimeFrame.prototype));

export const TIME_AWARE = [TimeSeries, TimeFrame] as const;
export const PLAIN = [Series, DataFrame] as const;

/**
 * Gives methods to some of the four classes. One of danfo's is replaced. A name has one definition for series and one
 * for frames, which serves plain and time-aware objects alike, so that the order of imports decides nothing.
 *
 * @throws {Error} if a name is defined a second time. No method is added then.
 */
export function defineMethods<Class extends new (...args: never[]) => Series | DataFrame>(
  classes: readonly Class[],
  methods: object & ThisType<InstanceType<Class>>,
): void {
  const descriptors = Object.getOwnPropertyDescriptors(methods) as Record<PropertyKey, PropertyDescriptor>;
  const lists = classes.map((Class: unknown) =>
    Class === Series || Class === TimeSeries ? seriesMethods : frameMethods,
  );
  const names = Reflect.ownKeys(methods);
  const repeated = names.find((name) => lists.some((list) => list.has(name)));
  if (repeated) throw new Error(`The method ${String(repeated)} is defined twice`);
  for (const name of names) {
    for (const list of lists) list.add(name);
    for (const { prototype } of classes)
      Object.defineProperty(prototype, name, { ...descriptors[name], enumerable: false });
  }
}

/** {@link defineMethods} for both time-aware classes. The types go into `TimeMethods`, by module augmentation. */
export const addMethods = (methods: object & ThisType<TimeData>): void => defineMethods(TIME_AWARE, methods);
