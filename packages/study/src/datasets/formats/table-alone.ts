// One series of a table, for `tesmo compare`.
import { Grid, TesmoError, formatNumber, frameOf, show, suggest, warn } from "@tesmo/core-series";
import { type TableSurvey, surveyTable } from "@tesmo/io";
import type { StudyDataset } from "../../definition/study.js";
import { listOf } from "./description.js";
import type { Format, Position } from "./format.js";

type Place = TableSurvey["places"][number];

/** Numbers or positions that change from row to row, while no time repeats, are a gauge's level or one track. */
export function hasSeveralPlaces({ places, columns, joined }: TableSurvey): boolean {
  const isNamed =
    columns.station.length === 0
      ? places[0]?.name !== undefined
      : places.some(({ name }) => Number.isNaN(Number(name)));
  return places.length > 1 && (isNamed || joined.repeatsIn(joined.whole) !== undefined);
}

/** The place that `station` names, where it is a station's name and not a column's. */
function namedPlace(
  { places, columns, joined }: TableSurvey,
  { path, station }: StudyDataset,
  at?: Position,
): Place | undefined {
  if (station === undefined || [station].flat().join() === columns.station.join()) return undefined;
  const place = places.find(({ name }) => name === [station].flat().join());
  // The flag may be meant for another file, if this one needs none.
  if (!place && at && places.length > 1)
    warn(`${path} has no column or station ${show(station)}, so --at chooses its place`);
  if (place || at || (places.length < 2 && !joined.repeatsIn(joined.whole))) return place;
  const choices = suggest(station, [...joined.names, ...places.flatMap(({ name }) => name ?? [])]);
  throw new TesmoError("UNKNOWN_COLUMN", `--station: ${path} has no column or station ${show(station)}. ${choices}`);
}

function nearestPlace(places: readonly Place[], at: Position): { chosen: Place; distance: string } | undefined {
  const located = places.filter(({ lon }) => !Number.isNaN(lon));
  if (located.length === 0) return undefined;
  const grid = new Grid({ lon: located.map(({ lon }) => lon), lat: located.map(({ lat }) => lat) });
  const [{ gpi, distance }] = grid.kNearest(...at, 1);
  return { chosen: located[gpi], distance: `${formatNumber(distance / 1000, 3)} km away` };
}

/** Reads the station that is named or is nearest to `at`, or else the whole table. It warns if that is several series. */
export const readTableAlone: Format["readAlone"] = async (dataset, options, at) => {
  const survey = await surveyTable(dataset.path, options, dataset.columns);
  const { joined, places, columns } = survey;
  const hasSeveral = hasSeveralPlaces(survey);
  const named = namedPlace(survey, dataset, at);
  const nearest = !named && at && hasSeveral ? nearestPlace(places, at) : undefined;
  const chosen = named ?? nearest?.chosen;
  const pieces = chosen?.pieces ?? joined.whole;

  const repeats = joined.repeatsIn(pieces);
  const { key } = repeats ?? {};
  const stations =
    !chosen && hasSeveral && columns.station.length > 0 && `the stations ${listOf(places.map(({ name }) => name!))}`;
  const series = stations || (key && `rows that differ in ${key.name} (${listOf(key.values)})`);
  const flags = "Choose one with --select NAME=VALUE, --station NAME or --at LON,LAT";
  if (series)
    warn(
      `${dataset.path} holds several series${repeats ? " with repeated times" : ""}, which are mixed: ${series}. ${flags}`,
    );
  else if (repeats) warn(`${dataset.path}: ${repeats.problem}`);

  const placing = [...columns.station, ...columns.position].filter((name) => !dataset.columns?.includes(name));
  const values = joined.names.filter((name) => !placing.includes(name));
  const place = chosen && [
    chosen.name === undefined ? `lon ${chosen.lon}, lat ${chosen.lat}` : `station ${chosen.name}`,
    nearest?.distance ?? [],
  ];
  return {
    frame: frameOf(joined.table(pieces, values.length > 0 ? values : joined.names)),
    place: place?.flat().join(", "),
  };
};
