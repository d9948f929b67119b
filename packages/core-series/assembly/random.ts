// SplitMix64 (Steele, Lea and Flood 2014). Its state is a counter, so draws do not wait for each other.
import { Ints } from "./arrays";

/** What the counter advances by. */
export const STEP: u64 = 0x9e3779b97f4a7c15;

/** The 64 random bits that belong to a value of the counter. Each half of them gives one draw. */
export function wordOf(counter: u64): u64 {
  let word = (counter ^ (counter >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

/** Half a word as an integer from 0 to below `bound`. */
export function below(bits: u32, bound: u32): i32 {
  return (((bits as u64) * (bound as u64)) >> 32) as i32;
}

/** Fills `target`, which has room for one more, with integers from 0 to below `bound`. */
export function fillBelow(state: Ints, bound: u32, target: Ints, count: i32): void {
  let counter = load<u64>(state.address(0));
  for (let i = 0; i < count; i += 2) {
    const word = wordOf((counter += STEP));
    target[i] = below((word >> 32) as u32, bound);
    target[i + 1] = below(word as u32, bound);
  }
  store<u64>(state.address(0), counter);
}
