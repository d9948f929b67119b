import { kernels } from "../generated/kernels.js";

/** MurmurHash3's finaliser, which spreads every bit of a word over all 32. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** A seeded generator of random numbers. */
export class Random {
  /** What the kernels that draw numbers read and advance. */
  readonly state = new Int32Array(2);

  /** Equal seeds give equal streams on every machine. A seed may have several parts, such as a study's and a point's. */
  constructor(...seed: (number | string)[]) {
    const text = JSON.stringify(seed);
    for (let word = 0; word < 2; word++) {
      let hash = Math.imul(word + 1, 0x9e3779b9);
      for (let i = 0; i < text.length; i++) hash = scramble(hash ^ text.charCodeAt(i));
      this.state[word] = hash;
    }
  }

  /** Numbers strictly between 0 and 1. */
  uniform(count: number): Float64Array {
    const draws = new Int32Array(count + 1);
    kernels.call("fillBelow", { from: this.state, to: this.state }, 2 ** 31, { to: draws }, count);
    return new Float64Array(draws.subarray(0, count)).map((draw) => (draw + 0.5) / 2 ** 31);
  }

  /** Standard normal numbers, by Box and Muller's method. */
  normal(count: number): Float64Array {
    const angles = this.uniform(count);
    return this.uniform(count).map((u, i) => Math.sqrt(-2 * Math.log(u)) * Math.cos(2 * Math.PI * angles[i]));
  }
}
