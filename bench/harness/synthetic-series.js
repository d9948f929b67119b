// Long synthetic series for the functions of the toolkit.
import { seededRandom } from "./random.js";

const START = Date.UTC(1950, 0, 1);
const YEAR = 365.25 * 86_400_000;
// No window of the suites is a multiple of this, so no row falls on the edge of another's window, where rounding in
// pytesmo's Julian dates would decide.
const TICK = 11_000;

/** About a row an hour, at uneven times: two noisy views `x` and `y` of a yearly cycle with persistent weather. */
export function syntheticSeries(rows, seed) {
  const { uniform, normal } = seededRandom(seed);
  const [time, x, y] = [0, 1, 2].map(() => new Float64Array(rows));
  for (let row = 0, now = START, weather = 0; row < rows; row++) {
    now += TICK * Math.ceil(654 * uniform());
    weather = 0.996 * weather + 0.06 * normal();
    const signal = Math.sin((2 * Math.PI * now) / YEAR) + weather;
    time[row] = now;
    x[row] = 0.27 + 0.05 * (signal + 0.3 * normal());
    y[row] = 0.22 + 0.04 * (signal + 0.5 * normal());
  }
  return { time, x, y };
}
