import { CalendarCursor, DAY, dayOfYear } from "@tesmo/core-series";

/** How a year is divided: into months, days by their true count, or days by a count in which 1 March is always 61. */
export type SlotKind = "month" | "trueDay" | "day366";

export const slotCount = (kind: SlotKind): number => (kind === "month" ? 12 : 366);

/** The slot of each time, from 0, in a zone. The calendar is consulted once a day, not once a row. */
export function slotsOf(time: Float64Array, zone: string, kind: SlotKind): Int16Array {
  const slots = new Int16Array(time.length);
  const cursor = new CalendarCursor(zone);
  for (let row = 0, knownDay = NaN, slot = 0; row < time.length; row++) {
    const wallDay = Math.floor(cursor.clock.toWall(time[row]) / DAY);
    if (wallDay !== knownDay) {
      const { year, month, day } = cursor.moveTo(time[row]);
      slot = (kind === "month" ? month : dayOfYear(month, day, kind === "trueDay" ? year : undefined)) - 1;
      knownDay = wallDay;
    }
    slots[row] = slot;
  }
  return slots;
}

/** The mean of the values that are not NaN in each slot. */
export function slotMeans(values: Float64Array, slots: Int16Array, count: number): Float64Array {
  const sums = new Float64Array(count);
  const counts = new Float64Array(count);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    sums[slots[row]] += values[row];
    counts[slots[row]]++;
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

/** Each row's entry in a table by slot. */
export function lookUp(bySlot: Float64Array, slots: Int16Array): Float64Array {
  const found = new Float64Array(slots.length);
  for (let row = 0; row < slots.length; row++) found[row] = bySlot[slots[row]];
  return found;
}
