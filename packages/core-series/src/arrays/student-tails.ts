/** From here on, the series in {@link logBetaOfHalf} is exact to rounding. */
const SERIES_FROM = 20;
/**
 * The fraction needs under 100 steps at any degrees of freedom; this bound stops a loop that rounding keeps from
 * converging.
 */
const MOST_STEPS = 1000;

/** ln B(a, ½), from Stirling's series for Γ(a + ½) / Γ(a). Two separate log-gammas would cancel at a large a. */
function logBetaOfHalf(a: number): number {
  let factor = 1;
  for (; a < SERIES_FROM; a++) factor *= (a + 0.5) / a;
  const s = 1 / (a * a);
  const series = (1 / 8 - s * (1 / 192 - s * (1 / 640 - s * (17 / 14336 - (s * 31) / 18432)))) / a;
  return Math.log(factor * Math.sqrt(Math.PI / a)) + series;
}

/**
 * The continued fraction of the incomplete beta function I(x; a, b) (DLMF 8.17.22). Its convergents are carried as
 * numerators and denominators, which takes one division a step where Lentz's method takes six.
 */
function betaFraction(x: number, a: number, b: number): number {
  // The last convergent is `fraction` / 1, and the one before it `top` / `bottom`.
  let fraction = (a + 1) / (a + 1 - (a + b) * x);
  let top = fraction;
  let bottom = fraction;
  for (let m = 1; m <= MOST_STEPS; m++) {
    const k = a + 2 * m;
    const even = m * (b - m) * x;
    const odd = -(a + m) * (a + b + m) * x;
    const evenTop = (k - 1) * k * fraction + even * top;
    const evenBottom = (k - 1) * k + even * bottom;
    const scale = 1 / ((k + 1) * evenBottom + odd * (k - 1));
    const before = fraction;
    fraction = ((k + 1) * evenTop + odd * (k - 1) * fraction) * scale;
    top = (k + 1) * evenTop * scale;
    bottom = (k + 1) * evenBottom * scale;
    if (!(Math.abs(fraction - before) > 1e-14 * fraction)) break;
  }
  return fraction;
}

/**
 * The chance that Student's t is further from 0 than a given t, with relative accuracy down to 1e-300. `share` is
 * t² / (degrees + t²), which for a correlation is r². `rest` is 1 − share, given apart since either may be tiny.
 */
export function studentTails(share: number, rest: number, degrees: number): number {
  const a = degrees / 2;
  const logRest = share < 0.5 ? Math.log1p(-share) : Math.log(rest);
  const front = Math.sqrt(share) * Math.exp(a * logRest - logBetaOfHalf(a));
  // This is I(rest; a, ½). Near 1, its complement converges faster.
  if (share * (a + 2.5) < 1.5) return 1 - 2 * front * betaFraction(share, 0.5, a);
  return (front * betaFraction(rest, a, 0.5)) / a;
}
