// A `where` text is run by the SQLite inside GDAL, on a scratch table, so it means the same for every format.
import { DAY, TesmoError, checkArgument, show } from "@tesmo/core-series";
import { withGdal } from "../gdal/gdal.js";
import { featuresIn, parseGeoJson } from "./geojson.js";
import { type Field, type Layer, emptyLayer, featureWith, fieldOf } from "./layer.js";
import { copyLayer } from "./stage.js";
import { instantOf, textOf } from "./values.js";

const TOKEN =
  /'[^']*(?:''[^']*)*'|"[^"]*(?:""[^"]*)*"|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\p{M}\p{N}_]*|<>|[<>!]=|\S/giu;
const PASSING = /^(?:AND|OR|NOT|IN|BETWEEN|LIKE|ESCAPE|IS|NULL|TRUE|FALSE|<>|[<>!]=|[=<>(),+*/-])$|^\.?\d/i;
const COMPARISON = /^[=<>!]/;

const isDated = ({ type }: Field): boolean => type === "date" || type === "datetime";

/** The condition, rebuilt from known words only, with the fields that it uses renamed `f0`, `f1`, … */
function rebuilt(layer: Layer, text: string, failure: string): { sql: string; used: Field[] } {
  const fail = (problem: string): never => {
    throw new TesmoError("INVALID_ARGUMENT", `${failure}: ${problem}`);
  };
  const tokens = text.match(TOKEN) ?? fail("it is empty");
  const fields = tokens.map((token) => {
    if (PASSING.test(token) || /^'./s.test(token)) return undefined;
    if (!/^(".|[\p{L}_])/su.test(token)) fail(`${show(token)} has no place in a condition`);
    const name = token[0] === '"' ? token.slice(1, -1).replaceAll('""', '"') : token;
    const alike = layer.fields.filter((field) => field.name.toLowerCase() === name.toLowerCase());
    return alike.length === 1 ? alike[0] : fieldOf(layer, name, failure);
  });
  const used = [...new Set(fields.filter((field) => field !== undefined))];
  let depth = 0;
  let subject: Field | undefined;
  const words = tokens.map((token, i) => {
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (depth < 0) fail("a bracket closes that was not opened");
    if (fields[i]) return `f${used.indexOf((subject = fields[i]))}`;
    const compared = (COMPARISON.test(tokens[i + 1] ?? "") && fields[i + 2]) || subject;
    if (token[0] !== "'" || !compared || !isDated(compared) || /^(LIKE|ESCAPE)$/i.test(tokens[i - 1])) return token;
    // Dates are compared as text, so both sides must spell an instant alike.
    const instant = instantOf(token.slice(1, -1));
    if (Number.isNaN(+instant)) fail(`${token} is no ISO date, as ${show(compared.name)} needs`);
    return `'${textOf(instant, +instant % DAY === 0 ? compared.type : "datetime")}'`;
  });
  if (depth > 0) fail("a bracket is not closed");
  return { sql: words.join(" "), used };
}

/** The ids of the features for which the condition is true. */
export async function idsWhere(layer: Layer, text: string, where: string): Promise<Set<number>> {
  checkArgument(where, "a condition that is no function", text, "text");
  const failure = `${where}: cannot use the condition ${show(text)}`;
  const { sql, used } = rebuilt(layer, text, failure);
  const fields = used.map((field, i): Field => ({ name: `f${i}`, type: isDated(field) ? "string" : field.type }));
  const features = layer.features.map(({ properties }, row) =>
    featureWith(row, null, fields, (_, i) =>
      isDated(used[i]) ? textOf(properties[used[i].name], used[i].type) : properties[used[i].name],
    ),
  );
  return withGdal(["INVALID_ARGUMENT", failure], (gdal) => {
    const [table, found] = [gdal.scratch("table.gpkg"), gdal.scratch("found.geojson")];
    copyLayer(gdal, { ...emptyLayer("t"), fields, features }, table, ["-f", "GPKG", "-preserve_fid", "-nlt", "NONE"]);
    gdal.ogr2ogr(gdal.open(table, "vector"), found, [
      "-f",
      "GeoJSON",
      "-sql",
      `SELECT fid + 0 AS position FROM t WHERE (${sql})`,
    ]);
    const rows = featuresIn(parseGeoJson(new TextDecoder().decode(gdal.read(found))));
    return new Set(rows.map(({ properties }) => layer.features[properties!.position as number].id));
  });
}
