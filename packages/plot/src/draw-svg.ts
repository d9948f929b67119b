import { createHash } from "node:crypto";
import { TesmoError, memoized, messageOf } from "@tesmo/core-series";
import * as vega from "vega";
import { type TopLevelSpec, compile } from "vega-lite";
import type { Spec } from "./chart.js";

/** Vega measures text on a canvas, and without one takes every letter for a wide one. These are DejaVu Sans' widths. */
function textWidth({ fontSize = 11, fontWeight }: { fontSize?: number; fontWeight?: string }, text: unknown): number {
  let ems = 0;
  for (const letter of String(text)) {
    if (/[ijlftrI.,:;'|!()[\]/ -]/.test(letter)) ems += 0.36;
    else if (/[mwMW%@\u2e80-\u{10ffff}]/u.test(letter)) ems += 1;
    else ems += /[A-Z+<=>−]/.test(letter) ? 0.74 : 0.63;
  }
  return ems * fontSize * (fontWeight === "bold" ? 1.14 : 1);
}

(vega as unknown as { textMetrics: { width: unknown } }).textMetrics.width = textWidth;

const refuse = (): Promise<never> => Promise.reject(new Error("a chart's data must be inline"));
const NO_LOADING = { load: refuse, sanitize: refuse, http: refuse, file: refuse };

/** Rounds coordinates, which halves the size, and gives clips and gradients ids that no other figure of a page has. */
function tidy(svg: string): string {
  let count = 0;
  const numbered = memoized<string, number>(() => count++);
  const tidied = svg.replace(/<[^>]*>/g, (tag) =>
    tag
      .replace(/ d="[^"]*"| transform="translate\([^)]*/g, (geometry) =>
        geometry.replace(/-?\d+\.\d\d+(?![\de])/g, (number) => String(Math.round(10 * Number(number)) / 10)),
      )
      .replace(/(?<= id="|url\(#)[\w-]+/g, (id) => `<id>${numbered(id)}`),
  );
  return tidied.replaceAll("<id>", `c${createHash("sha1").update(tidied).digest("hex").slice(0, 8)}-`);
}

/**
 * Adds an invisible space to texts such as `constructor`. Vega looks texts up in plain objects, where it would find the
 * inherited member of that name.
 */
function withoutInheritedNames(part: unknown): unknown {
  if (typeof part === "string") return part in Object.prototype ? `${part}\u200b` : part;
  if (Array.isArray(part)) return part.map(withoutInheritedNames);
  if (typeof part !== "object" || part === null || "getTime" in part) return part;
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, withoutInheritedNames(value)]));
}

export async function drawSvg(spec: Spec): Promise<string> {
  const errors: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [error]) => void errors.push(error));
  let view: vega.View | undefined;
  try {
    const compiled = compile(withoutInheritedNames(spec) as TopLevelSpec, { logger }).spec;
    view = new vega.View(vega.parse(compiled), { renderer: "none", loader: NO_LOADING, logger });
    const svg = await view.toSVG();
    if (errors.length > 0) throw errors[0];
    // XML cannot hold control characters or lone surrogates, even escaped.
    return tidy(svg).replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
  } catch (cause) {
    throw new TesmoError("INVALID_ARGUMENT", `The chart cannot be drawn: ${messageOf(cause)}`, { cause });
  } finally {
    view?.finalize();
  }
}
