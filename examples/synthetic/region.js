import { random } from "./random.js";
import { site } from "./site.js";

/** From open to dense, with the typical error that the vegetation causes a satellite, in m³/m³. */
const COVERS = [
  { cover: "grassland", error: 0.025 },
  { cover: "cropland", error: 0.04 },
  { cover: "forest", error: 0.065 },
];

/**
 * Twenty-four synthetic sites of two years, placed on the Iberian Peninsula. Each also has a `name`, `lon`, `lat`, a
 * `cover` that is denser to the north, and the `error` of a satellite over it.
 */
export function region() {
  const { uniform } = random("region");
  return Array.from({ length: 24 }, (_, i) => {
    const row = Math.floor(i / 4);
    const { cover, error } = COVERS[Math.floor(row / 2)];
    return {
      ...site({ from: 2020, to: 2021, seed: i }),
      cover,
      error: error * (0.7 + 0.6 * uniform()),
      name: `site${i + 1}`,
      lon: -8.2 + 1.8 * (i % 4) + 1.2 * uniform(),
      lat: 37.7 + 0.92 * row + 0.6 * uniform(),
    };
  });
}
