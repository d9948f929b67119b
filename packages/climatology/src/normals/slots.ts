import { type Allocator, DAY, civilFromDays, clockOf, dayOfYear, daysFromCivil, daysInMonth } from "@tesmo/core-series";

/**
 * A slot is a place in the calendar year that has a climatological value of its own. The slots are months, days by
 * their true count, or days by a count in which 1 March is always 61.
 */
export type SlotKind = "month" | "trueDay" | "day366";

export const slotCount = (kind: SlotKind): number => (kind === "month" ? 12 : 366);

const yearTables = new Map<string, Int16Array>();

/** The slot of each day of a year. All common years share one table, as do all leap years. */
function slotsOfYear(year: number, kind: SlotKind): Int16Array {
  const key = `${kind} ${daysInMonth(year, 2)}`;
  let table = yearTables.get(key);
  if (table) return table;
  table = new Int16Array(dayOfYear(12, 31, year)).map((_, i) => {
    const { month, day } = civilFromDays(daysFromCivil(year, 1, 1) + i);
    return (kind === "month" ? month : dayOfYear(month, day, kind === "trueDay" ? year : undefined)) - 1;
  });
  yearTables.set(key, table);
  return table;
}

/** The slot of each time, from 0, in a zone. The calendar is consulted once a year, not once a row. */
export function slotsOf(time: Float64Array, zone: string, kind: SlotKind): Int16Array {
  const slots = new Int16Array(time.length);
  const clock = clockOf(zone);
  for (let row = 0; row < time.length;) {
    const { year } = civilFromDays(clock.dayOf(time[row]));
    const newYear = daysFromCivil(year, 1, 1) * DAY;
    const byDay = slotsOfYear(year, kind);
    const yearLength = byDay.length * DAY;
    for (; row < time.length; row++) {
      const elapsed = clock.toWall(time[row]) - newYear;
      if (elapsed < 0 || elapsed >= yearLength) break;
      slots[row] = byDay[(elapsed / DAY) | 0];
    }
  }
  return slots;
}

/** The mean of the values that are not NaN in each slot. */
export function slotMeans(values: Float64Array, slots: Int16Array, count: number, memory: Allocator): Float64Array {
  const sums = memory.floats(count).fill(0);
  const counts = memory.ints(count).fill(0);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const slot = slots[row];
    if (Number.isNaN(value)) continue;
    sums[slot] += value;
    counts[slot]++;
  }
  for (let slot = 0; slot < count; slot++) sums[slot] /= counts[slot];
  return sums;
}

/** The values that are not NaN in each slot, for summaries that need all of them at once. */
export function slotValues(values: Float64Array, slots: Int16Array, count: number): Float64Array[] {
  const sizes = new Int32Array(count);
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) sizes[slots[row]]++;
  const groups = Array.from(sizes, (size) => new Float64Array(size));
  for (let row = 0; row < values.length; row++)
    if (!Number.isNaN(values[row])) groups[slots[row]][--sizes[slots[row]]] = values[row];
  return groups;
}

/** Each value minus its entry in a table by slot. */
export function subtractBySlot(values: Float64Array, bySlot: Float64Array, slots: Int16Array): Float64Array {
  const differences = new Float64Array(slots.length);
  for (let row = 0; row < slots.length; row++) differences[row] = values[row] - bySlot[slots[row]];
  return differences;
}

/** Each row's entry in a table by slot. */
export function lookUp(bySlot: Float64Array, slots: Int16Array): Float64Array {
  const found = new Float64Array(slots.length);
  for (let row = 0; row < slots.length; row++) found[row] = bySlot[slots[row]];
  return found;
}
