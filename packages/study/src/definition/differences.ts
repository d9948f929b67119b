import { isRecord } from "./shape.js";

/** A key whose value is not the same in two studies; a value is JSON, or `undefined` where the key is absent. */
export interface Difference {
  key: string;
  values: [string | undefined, string | undefined];
}

/** Where two studies differ, by keys such as `datasets.ASCAT.maxDist`. */
export function differences(one: unknown, other: unknown, path: readonly string[] = []): Difference[] {
  if (isRecord(one) && isRecord(other)) {
    const [ones, others] = [one, other].map((record) => new Map(Object.entries(record)));
    return Object.keys({ ...one, ...other }).flatMap((key) =>
      differences(ones.get(key), others.get(key), [...path, key]),
    );
  }
  const values: Difference["values"] = [JSON.stringify(one), JSON.stringify(other)];
  return values[0] === values[1] ? [] : [{ key: path.join("."), values }];
}
