const MODULUS = 2 ** 31 - 1;

/** Repeatable draws from a Lehmer generator: `uniform()` in (0, 1), and standard `normal()` by Box and Muller. */
export function seededRandom(seed) {
  let state = seed;
  const uniform = () => (state = (state * 48271) % MODULUS) / MODULUS;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}
