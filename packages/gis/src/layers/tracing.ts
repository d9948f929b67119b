// Follows edges that are straight in one CRS through longitudes and latitudes, where they bend and may cross 180°.
import { type Crs, type CrsInput, carried } from "../crs.js";
import { TURN } from "../longitudes.js";
import type { Position } from "./geometry.js";

/** A place on an edge, in the edge's own CRS and in degrees. */
interface Stop {
  own: Position;
  lon: number;
  lat: number;
  /** Whether the stretch to the next stop needs no more. */
  isSettled: boolean;
}

/** How closely to follow an edge. Both are in degrees. */
export interface Closeness {
  /** The most longitude, and latitude, between two stops. */
  step: number;
  /** How far the middle of a stretch may lie beside the straight line. */
  sag: number;
}

/** An edge through a pole jumps in longitude however short it is. This many halvings bring it within a metre. */
const MOST_HALVINGS = 26;

/** A difference of longitudes, taken the short way. */
export const shortWay = (difference: number): number => difference - TURN * Math.round(difference / TURN);

function isStraight(from: Stop, middle: Stop, to: Stop, { step, sag }: Closeness): boolean {
  const [east, north] = [shortWay(middle.lon - from.lon), middle.lat - from.lat];
  const [fullEast, fullNorth] = [east + shortWay(to.lon - middle.lon), to.lat - from.lat];
  if (Math.max(Math.abs(east), Math.abs(fullEast), Math.abs(fullNorth)) > step) return false;
  return !(Math.abs(east * fullNorth - north * fullEast) > sag * Math.hypot(fullEast, fullNorth));
}

async function stopsAt(positions: readonly Position[], from: Crs, degrees: CrsInput): Promise<Stop[]> {
  const [east, north] = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
  const { x, y } = await carried({ x: east, y: north }, from, degrees);
  return positions.map((own, i) => ({ own, lon: x[i], lat: y[i], isSettled: false }));
}

/** Each line or ring in the CRS `degrees`, with vertices added until it follows its edges as closely as asked. */
export async function traced(
  paths: readonly Position[][],
  from: Crs,
  degrees: CrsInput,
  closeness: Closeness,
): Promise<Position[][]> {
  const vertices = await stopsAt(paths.flat(), from, degrees);
  let taken = 0;
  let tracks = paths.map(({ length }) => vertices.slice(taken, (taken += length)));
  const isOpen = (track: Stop[], i: number): boolean => i + 1 < track.length && !track[i].isSettled;
  for (let round = 0; round < MOST_HALVINGS; round++) {
    const halfway: Position[] = [];
    for (const track of tracks) {
      for (let i = 0; i < track.length; i++) {
        if (isOpen(track, i))
          halfway.push(track[i].own.map((value, k) => (value + (track[i + 1].own[k] ?? value)) / 2));
      }
    }
    if (halfway.length === 0) break;
    const middles = (await stopsAt(halfway, from, degrees)).values();
    tracks = tracks.map((track) => {
      const finer: Stop[] = [];
      track.forEach((stop, i) => {
        finer.push(stop);
        if (!isOpen(track, i)) return;
        const middle = middles.next().value!;
        stop.isSettled = Number.isNaN(middle.lon) || isStraight(stop, middle, track[i + 1], closeness);
        if (!stop.isSettled) finer.push(middle);
      });
      return finer;
    });
  }
  return tracks.map((track) => track.map(({ own, lon, lat }) => [lon, lat, ...own.slice(2, 3)]));
}
