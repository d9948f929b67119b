// The frame of a report, and the pieces that its sections are made of.
import { createHash } from "node:crypto";
import { type Content, type Html, html, markup, type plot } from "@tesmo/plot";
import { type ResultColumn, formatMetric } from "@tesmo/validation";
import { sealed } from "../results/page-seal.js";
import { SCRIPT, STYLE } from "./page-assets.js";

export interface Section {
  id: string;
  title: string;
  body: Content;
}

/** A number of a table, which sorts by its full value. */
export interface Figure {
  value: number;
  /** Absent for a count. */
  metric?: ResultColumn | "degrees";
  /** Shown small, under it. */
  detail?: Content;
  /** It is shown, but means nothing. */
  isVoid?: boolean;
}

export function formatFigure(value: number, metric: Figure["metric"]): string {
  if (!Number.isFinite(value)) return "–";
  if (metric === undefined) return String(Math.round(value));
  return metric === "degrees" ? value.toFixed(3) : formatMetric(value, metric);
}

function cellOf(cell: Content | Figure, label: Content): Html {
  const labelled = label && html`data-label="${label}"`;
  if (typeof cell !== "object" || !("value" in cell)) return html`<td ${labelled}>${cell}</td>`;
  const { value, metric, detail, isVoid } = cell;
  const small = detail && html`<small>${detail}</small>`;
  return html`<td class="${isVoid ? "n void" : "n"}" data-value="${value}" ${labelled}>
    ${formatFigure(value, metric)}${isVoid && " †"}${small}
  </td>`;
}

const LONG_TABLE = 25;

/** A table that scrolls sideways on a narrow screen, and in a box of its own if it is long. One that does not sort is stacked there instead. */
export function table(
  id: string,
  heads: readonly Content[],
  rows: readonly (readonly (Content | Figure)[])[],
  sortable = false,
): Html {
  const isFigure = (i: number): boolean => rows.some((row) => typeof row[i] === "object" && "value" in row[i]);
  const head = (text: Content, i: number) =>
    html`<th scope="col" class="${isFigure(i) && "n"}">
      ${sortable ? html`<button type="button">${text}</button>` : text}
    </th>`;
  const body = rows.map(
    (row) =>
      html`<tr>
        ${row.map((cell, i) => cellOf(cell, !sortable && heads[i]))}
      </tr>`,
  );
  return html`<div class="${rows.length > LONG_TABLE ? "scroll tall" : "scroll"}">
    <table id="${id}">
      <thead>
        <tr>
          ${heads.map(head)}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
  </div>`;
}

export async function figure(chart: plot.Chart, description: string, kind: "panel" | "wide" = "panel"): Promise<Html> {
  return html`<figure class="${kind}" role="img" aria-label="${description}">${markup(await chart.toSvg())}</figure>`;
}

export const panels = (figures: Content): Html => html`<div class="panels">${figures}</div>`;
export const note = (text: Content): Html => html`<p class="note">${text}</p>`;
export const warning = (text: Content): Html => html`<p class="warning">${text}</p>`;

/** One after another, so that only one chart's marks are in memory. */
export async function inTurn<Item, Result>(
  items: Iterable<Item>,
  step: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await step(item));
  return results;
}

/** A whole page. Its policy lets the browser load nothing, and run no script but its own. */
export function page(title: string, lead: Content, sections: readonly (Section | undefined)[]): string {
  const present = sections.filter((section) => section !== undefined);
  const hash = createHash("sha256").update(SCRIPT).digest("base64");
  const { text } = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'"
        />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        ${markup(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <header>
          <h1>${title}</h1>
          <p>${lead}</p>
          <nav>${present.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>
        </header>
        ${present.map(
          ({ id, title, body }) =>
            html`<section id="${id}">
              <h2>${title}</h2>
              ${body}
            </section>`,
        )}
        ${markup(`<script>${SCRIPT}</script>`)}
      </body>
    </html>`;
  return sealed(text);
}
