import type { MetricRecord } from "./calculator.js";

/** Sets a field whose name a user chose. Plain assignment would drop one that is called `__proto__`. */
export function setField(record: MetricRecord, name: string, value: MetricRecord[string]): void {
  if (name !== "__proto__") record[name] = value;
  else Object.defineProperty(record, name, { value, enumerable: true, writable: true, configurable: true });
}
