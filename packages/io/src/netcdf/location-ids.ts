import type { Container, Variable } from "./container.js";
import { numbersOf } from "./unpack.js";
import { withVariables } from "./views.js";

/**
 * The gpis that a numeric variable gives the locations. If one is beyond 2⁵³, two ids could round to one number. There
 * are then no gpis, and the variable becomes text that names the stations.
 */
export function idsOf(file: Container, id: Variable): { file: Container; id: Variable; ids?: Float64Array } {
  const ids = numbersOf(id);
  if (!ids.some((value) => Number.isFinite(value) && Math.abs(value) > Number.MAX_SAFE_INTEGER))
    return { file, id, ids };
  const bytes = id.type.endsWith("int64") ? id.readIntegers?.() : undefined;
  // An id that `_Unsigned` makes positive is read so here too.
  const exact = bytes && (ids.some((value) => value < 0) ? new BigInt64Array(bytes) : new BigUint64Array(bytes));
  const digits = Array.from(ids, (value, i) =>
    Number.isFinite(value) ? String(exact?.[i] ?? BigInt(Math.round(value))) : "",
  );
  const text: Variable = {
    name: id.name,
    type: "string",
    dimensions: id.dimensions,
    attribute: (name) => (name === "cf_role" ? id.attribute(name) : undefined),
    read: (slab) => (slab?.start.length ? digits.slice(slab.start[0], slab.start[0] + slab.count[0]) : [...digits]),
  };
  return { file: withVariables(file, [text]), id: text };
}
