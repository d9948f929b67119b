import { CURSOR_FIELDS, CalendarCursor } from "@tesmo/core-series";

/** A function that writes instants on the clock of `zone`, by a format of `YYYY MM DD HH mm ss` and literal text. */
export function timeWriter(format: string, zone = "UTC"): (instant: number) => string {
  const cursor = new CalendarCursor(zone);
  const { year, month, day, hour, minute, second } = CURSOR_FIELDS;
  const fields: Record<string, typeof year> = { YYYY: year, MM: month, DD: day, HH: hour, mm: minute, ss: second };
  const parts = format.split(/(YYYY|MM|DD|HH|mm|ss)/);
  return (instant) => {
    cursor.moveTo(instant);
    let text = parts[0];
    for (let i = 1; i < parts.length; i += 2) {
      text += String(fields[parts[i]](cursor)).padStart(parts[i].length, "0") + parts[i + 1];
    }
    return text;
  };
}

/** Whether {@link timeWriter} knows all the fields of a format. Readers know more. */
export const isWritable = (format: string): boolean => format.includes("YYYY") && !/MMM|DDD/.test(format);
