// The order in which a study's names were written. JavaScript lists the keys that are whole numbers before all others,
// so a study with such a name carries its order as data.
import type { ResolvedDataset, ResolvedStudy, Study } from "./study.js";

export type NameGroup = keyof NonNullable<Study["order"]>;

export const NAME_GROUPS = ["datasets", "masks", "metadata", "subsets"] as const satisfies NameGroup[];

/** Whether JavaScript moves a key to the front of its object. */
export const isListedFirst = (name: string): boolean => /^(0|[1-9]\d*)$/.test(name) && Number(name) < 2 ** 32 - 1;

/** An object's entries in the order of `names`. Those that it does not list come last. */
export function inOrder<Value>(record: Record<string, Value> = {}, names?: readonly string[]): [string, Value][] {
  if (!names) return Object.entries(record);
  const places = new Map(names.map((name, place) => [name, place]));
  const placeOf = ([name]: [string, Value]): number => places.get(name) ?? names.length;
  return Object.entries(record).sort((a, b) => placeOf(a) - placeOf(b));
}

/** A study's datasets, masks or maps with their names, as they were written. */
export function entriesOf<Given extends Study, Group extends Exclude<NameGroup, "subsets">>(
  study: Given,
  group: Group,
) {
  return inOrder(study[group] as Record<string, NonNullable<Given[Group]>[string]>, study.order?.[group]);
}

export const datasetNames = (study: Study): string[] => entriesOf(study, "datasets").map(([name]) => name);

/** The datasets, and then the masks. */
export const sourcesOf = (study: ResolvedStudy): [string, ResolvedDataset][] => [
  ...entriesOf(study, "datasets"),
  ...entriesOf(study, "masks"),
];
