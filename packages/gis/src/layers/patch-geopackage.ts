// Brings a copy of a GeoPackage up to date by SQL, so that what was not edited stays: cells, indexes, triggers, other tables.
import type { Gdal } from "../gdal/gdal.js";
import { type Feature, type Field, type FieldType, type Layer } from "./layer.js";
import { addToGeoPackage, checkCaseOfNames } from "./write.js";

const SQL_TYPES: Record<FieldType, string> = {
  string: "TEXT",
  integer: "INTEGER",
  real: "REAL",
  boolean: "BOOLEAN",
  date: "DATE",
  datetime: "DATETIME",
};
const CHANGES = "tesmo_changes";

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function execute(gdal: Gdal, path: string, statements: readonly string[]): void {
  const dataset = gdal.open(path, "vector", { driver: "GPKG", update: true });
  for (const statement of statements) gdal.ogrinfo(dataset, ["-q", "-sql", statement]);
  gdal.close(dataset);
}

function columnChanges(before: Layer, after: Layer): string[] {
  const alter = `ALTER TABLE ${quoted(before.name)}`;
  const dropped = before.fields.filter(({ name }) => !after.fields.some(({ stored }) => stored?.name === name));
  const renamed = after.fields.filter(({ name, stored }) => stored && stored.name !== name);
  const added = after.fields.filter(({ stored }) => !stored);
  const declared = ({ type, width }: Field): string =>
    SQL_TYPES[type] + (type === "string" && width ? `(${width})` : "");
  return [
    ...dropped.map(({ name }) => `${alter} DROP COLUMN ${quoted(name)}`),
    // In two steps, since fields may have swapped names.
    ...renamed.map(({ stored }, i) => `${alter} RENAME COLUMN ${quoted(stored!.name)} TO ${CHANGES}_${i}`),
    ...renamed.map(({ name }, i) => `${alter} RENAME COLUMN ${CHANGES}_${i} TO ${quoted(name)}`),
    ...added.map((field) => `${alter} ADD COLUMN ${quoted(field.name)} ${declared(field)}`),
  ];
}

function patchLayer(gdal: Gdal, path: string, before: Layer, after: Layer): void {
  checkCaseOfNames(after.fields, "field");
  const { idColumn = "rowid", geometryColumn = "" } = before.stored!;
  const [table, id] = [quoted(before.name), quoted(idColumn)];
  const [old, current] = [before, after].map(
    ({ features }) => new Map(features.map((feature) => [feature.id, feature])),
  );
  const columns = [
    { name: geometryColumn, differs: (now: Feature, then: Feature) => now.geometry !== then.geometry },
    ...after.fields.map(({ name, stored }) => ({
      name,
      differs: (now: Feature, then: Feature) => now.properties[name] !== (stored ? then.properties[stored.name] : null),
    })),
  ].map(({ name, differs }) => ({
    name: quoted(name),
    ids: after.features.filter((now) => old.has(now.id) && differs(now, old.get(now.id)!)).map((now) => now.id),
  }));
  const deleted = [...old.keys()].filter((key) => !current.has(key));
  const inserted = [...current.keys()].filter((key) => !old.has(key));
  const changed = new Set([...inserted, ...columns.flatMap(({ ids }) => ids)]);
  const among = (ids: readonly number[]): string => `WHERE ${id} IN (${ids.join(",")})`;
  const list = [id, ...columns.map(({ name }) => name)].join(",");

  execute(gdal, path, columnChanges(before, after));
  addToGeoPackage(
    gdal,
    { ...after, name: CHANGES, features: after.features.filter((feature) => changed.has(feature.id)) },
    path,
  );
  execute(gdal, path, [
    `DELETE FROM ${table} ${among(deleted)}`,
    ...columns.map(
      ({ name, ids }) =>
        `UPDATE ${table} SET ${name} = (SELECT ${name} FROM ${CHANGES} WHERE ${id} = ${table}.${id}) ${among(ids)}`,
    ),
    `INSERT INTO ${table} (${list}) SELECT ${list} FROM ${CHANGES} ${among(inserted)}`,
    `DROP TABLE ${CHANGES}`,
    `RECOMPUTE EXTENT ON ${before.name}`,
  ]);
}

/** `after` holds the layers of `before`, edited or not, and then the new ones. */
export function patchGeoPackage(gdal: Gdal, path: string, before: readonly Layer[], after: readonly Layer[]): void {
  after.forEach((layer, i) => {
    if (i >= before.length) addToGeoPackage(gdal, layer, path);
    else if (layer !== before[i]) patchLayer(gdal, path, before[i], layer);
  });
}
