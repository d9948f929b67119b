// Between the fields of a layer and tables.
import { DataFrame, TesmoError, show } from "@tesmo/core-series";
import { cellsOf } from "../records.js";
import {
  type Field,
  type FieldValue,
  type Layer,
  checkFieldNames,
  emptyLayer,
  featureWith,
  fieldOf,
  joinedFields,
  propertiesFrom,
} from "./layer.js";
import { inferredColumn, keyOf, textOf } from "./values.js";

/** A table, as a layer without geometry whose ids count from 1. Each field has the narrowest type for its values. */
export function layerFromTable(table: DataFrame | readonly object[], name: string, where: string): Layer {
  const { names, columns } = cellsOf(table, where);
  const typed = names.map((name, i) => inferredColumn(name, columns[i], "real"));
  const fields = typed.map(({ field }) => field);
  checkFieldNames(fields, where);
  const features = Array.from(columns[0] ?? [], (_, row) =>
    featureWith(row + 1, null, fields, (_, i) => typed[i].values[row]),
  );
  return { ...emptyLayer(name), fields, features };
}

const isNumeric = ({ type }: Field): boolean => type === "integer" || type === "real";

export function frameOfLayer(layer: Layer, names = layer.fields.map(({ name }) => name)): DataFrame {
  const fields = names.map((name) => fieldOf(layer, name, "dataFrame"));
  checkFieldNames(fields, "dataFrame");
  const cell = (field: Field, value: FieldValue) =>
    value instanceof Date ? textOf(value, field.type) : (value ?? (isNumeric(field) ? NaN : null));
  const rows = layer.features.map(({ properties }) => fields.map((field) => cell(field, properties[field.name])));
  const dtypes = fields.map((field) =>
    isNumeric(field) ? "float32" : field.type === "boolean" ? "boolean" : "string",
  );
  return new DataFrame(rows, { columns: [...names], dtypes, index: layer.features.map(({ id }) => id) });
}

export function join(layer: Layer, name: string, table: Layer, otherName: string): Layer {
  const [key, otherKey] = [fieldOf(layer, name, "join"), fieldOf(table, otherName, "join")];
  const rows = new Map<string, Record<string, FieldValue>>();
  const lookup = (value: FieldValue, { type }: Field): string =>
    keyOf(value instanceof Date ? textOf(value, type) : value);
  for (const { properties } of table.features) {
    if (properties[otherName] === null) continue;
    const text = lookup(properties[otherName], otherKey);
    if (rows.has(text))
      throw new TesmoError(
        "INVALID_DATA",
        `join: the key ${show(textOf(properties[otherName], otherKey.type))} occurs twice in ${show(otherName)}`,
      );
    rows.set(text, properties);
  }
  if (
    rows.size > 0 &&
    isNumeric(key) !== isNumeric(otherKey) &&
    layer.features.some(({ properties }) => properties[name] !== null)
  ) {
    throw new TesmoError(
      "INVALID_DATA",
      `join: ${show(name)} is of type ${key.type}, but the table's ${show(otherName)} of type ${otherKey.type}, so no key could match`,
    );
  }
  const added = table.fields.filter((field) => field !== otherKey);
  const fields = joinedFields(layer.fields, added);
  const features = layer.features.map((feature) => {
    const row = rows.get(lookup(feature.properties[name], key));
    const more = propertiesFrom(fields.slice(layer.fields.length), (_, i) => row?.[added[i].name] ?? null);
    return { ...feature, properties: { ...feature.properties, ...more } };
  });
  return { ...layer, fields, features };
}
