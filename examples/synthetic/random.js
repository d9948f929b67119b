import { createHash } from "node:crypto";

/** Random numbers that are the same for the same labels, from a linear congruential generator. */
export function random(...labels) {
  let state = createHash("sha256").update(labels.join()).digest().readUInt32LE();
  const uniform = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
