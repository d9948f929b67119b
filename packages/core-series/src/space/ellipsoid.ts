// Earth-centred coordinates on the WGS84 ellipsoid: x = fromAxis · cos, y = fromAxis · sin, and z.
const EQUATORIAL_RADIUS = 6_378_137;
const FLATTENING = 1 / 298.257_223_563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
const RADIANS = Math.PI / 180;

/** Writes a parallel's distance from the Earth's axis, and then its z, in metres. */
export function placeParallel(lat: number, target: Float64Array, offset: number): void {
  const sinLat = Math.sin(lat * RADIANS);
  const radius = EQUATORIAL_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
  target[offset] = Math.abs(lat) === 90 ? 0 : radius * Math.cos(lat * RADIANS);
  target[offset + 1] = radius * (1 - ECCENTRICITY_SQUARED) * sinLat;
}

/** Writes the cosine and the sine of a longitude. */
export function placeMeridian(lon: number, target: Float64Array, offset: number): void {
  // The longitudes 180 and −180, or 350 and −10, must give exactly the same point.
  const east = (lon >= 180 ? lon - 360 : lon) * RADIANS;
  target[offset] = Math.cos(east);
  target[offset + 1] = Math.sin(east);
}

/** Writes the x, y and z of a point, in metres. */
export function placePoint(lon: number, lat: number, target: Float64Array, offset: number): void {
  placeParallel(lat, target, offset + 1);
  const fromAxis = target[offset + 1];
  placeMeridian(lon, target, offset);
  target[offset] *= fromAxis;
  target[offset + 1] *= fromAxis;
}
