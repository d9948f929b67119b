import { TesmoError } from "@tesmo/core-series";

/** The most that a file may declare. A few bytes of header can ask for any amount of memory. */
const LIMITS = {
  /** A global grid of 0.05° has 25,920,000. */
  locations: 2 ** 25,
  "times in a series": 2 ** 25,
  "repeated positions": 2 ** 30,
  "positions along a further dimension": 2 ** 20,
  "bytes of header": 2 ** 26,
  "bytes to unpack at once": 2 ** 30,
};

/** Throws if the file at `path`, or its `part`, has too many of something. Call it before taking the memory. */
export function checkLimit(path: string, count: number, what: keyof typeof LIMITS, part = "it"): void {
  if (count <= LIMITS[what]) return;
  const [found, allowed] = [count, LIMITS[what]].map((number) => number.toLocaleString("en-US"));
  const problem = `${part} has ${found} ${what}, and the limit is ${allowed}; cut out the part that you need`;
  throw new TesmoError("LIMIT_EXCEEDED", `Cannot read ${path}: ${problem}`);
}
