import { Ints } from "./arrays";

/**
 * Fills `target`, which has room for one more, with integers from 0 to below `bound`. The generator is SplitMix64
 * (Steele, Lea and Flood 2014): its state is a counter, so draws do not wait for each other. Each word gives two.
 */
export function fillBelow(state: Ints, bound: u32, target: Ints, count: i32): void {
  let counter = load<u64>(state.address(0));
  for (let i = 0; i < count; i += 2) {
    counter += 0x9e3779b97f4a7c15;
    let word = (counter ^ (counter >> 30)) * 0xbf58476d1ce4e5b9;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    word ^= word >> 31;
    target[i] = (((word >> 32) * (bound as u64)) >> 32) as i32;
    target[i + 1] = (((word & 0xffffffff) * (bound as u64)) >> 32) as i32;
  }
  store<u64>(state.address(0), counter);
}
