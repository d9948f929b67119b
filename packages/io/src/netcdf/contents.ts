// The columns and metadata of a reader, put together from those of its files.
import { basename } from "node:path";
import { show } from "@tesmo/core-series";
import type { Choice } from "./columns.js";
import { isNumeric, textAttribute, unreadable } from "./container.js";
import { type ColumnDescription, describeColumn } from "./description.js";
import type { Facts } from "./location-facts.js";
import type { Structure } from "./structure.js";
import type { NetcdfOptions } from "./types.js";

export interface ColumnContents extends ColumnDescription {
  /** "" if no file gives one. */
  unit: string;
  /** The first file that has the column, and the first that gives its unit. */
  readonly path: string;
  unitPath: string;
}

/** A kind of metadata, and the files that have it. It is text if it is so in any. */
export interface Field {
  type: "number" | "text";
  readonly paths: string[];
}

export class Contents {
  /** In the order in which they were first met. */
  readonly columns = new Map<string, ColumnContents>();
  /** The metadata, without what only repeats a location's id, name or position. */
  readonly fields = new Map<string, Field>();
  /** By their subject, so that each is given once however many files have it. */
  readonly warnings = new Map<string, string>();

  constructor(readonly validRange: NetcdfOptions["validRange"]) {}

  add(structure: Structure, { variables, warning }: Choice, facts: Facts): void {
    const { file, longitude, latitude, id, locations } = structure;
    const { path } = file;
    if (warning) this.#warn("versions", warning);
    for (const variable of variables) {
      const { name } = variable;
      const unit = textAttribute(variable, "units") ?? "";
      const known = this.columns.get(name) ?? {
        ...describeColumn(variable, structure, this.validRange),
        unit,
        path,
        unitPath: path,
      };
      this.columns.set(name, known);
      if (known.isNumeric !== isNumeric(variable)) {
        const [numbers, text] = known.isNumeric ? [known.path, path] : [path, known.path];
        const problem = `${name} holds numbers in ${basename(numbers)} and text in ${basename(text)}`;
        throw unreadable(path, `${problem}; leave it out, by listing the variables that you need`);
      }
      if (known.unit === "") Object.assign(known, { unit, unitPath: path });
      if (unit === "" || unit === known.unit) continue;
      const found = `${name} is in ${show(known.unit)} in ${known.unitPath}, but in ${show(unit)} in ${basename(path)}`;
      this.#warn(`unit of ${name}`, `${found}. The values are read as they are stored, and not converted.`);
    }

    if (facts.station) this.addField("station", "text", path);
    const repeats = [longitude.name, latitude.name, id?.name, facts.station?.name];
    // A cube of one pixel has axes, which say no more than its position.
    if (structure.layout === "cube") repeats.push(...locations);
    for (const variable of facts.variables)
      if (!repeats.includes(variable.name)) this.addField(variable.name, isNumeric(variable) ? "number" : "text", path);
  }

  addField(name: string, type: Field["type"], path: string): void {
    const field = this.fields.get(name) ?? { type, paths: [] };
    if (type === "text") field.type = type;
    field.paths.push(path);
    this.fields.set(name, field);
  }

  #warn(subject: string, warning: string): void {
    if (!this.warnings.has(subject)) this.warnings.set(subject, warning);
  }
}
