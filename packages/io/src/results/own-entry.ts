/** An entry of an object whose keys are users' names. `constructor` and its like count only if they are its own. */
export const ownEntry = <Value>(record: Readonly<Record<string, Value>> = {}, name: string): Value | undefined =>
  Object.hasOwn(record, name) ? record[name] : undefined;
