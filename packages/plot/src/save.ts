import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { extname } from "node:path";
import { TesmoError, checkArgument, checkOptions } from "@tesmo/core-series";
import { writeAtomically } from "@tesmo/files";
import type { Chart } from "./chart.js";
import { html, markup } from "./html.js";
import { FONT } from "./theme.js";

const MOST_PIXELS = 2 ** 27;

async function toPng(svg: string, scale: number): Promise<Uint8Array> {
  const { Resvg } = await import("@resvg/resvg-js");
  const require = createRequire(import.meta.url);
  const fontFiles = ["", "-Bold"].map((face) => require.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${face}.ttf`));
  const image = new Resvg(svg, {
    fitTo: { mode: "zoom", value: scale },
    font: { fontFiles, loadSystemFonts: false, defaultFontFamily: FONT },
  });
  if (image.width * image.height * scale ** 2 > MOST_PIXELS)
    throw new TesmoError("LIMIT_EXCEEDED", `A PNG can have ${MOST_PIXELS} pixels; lower its scale, or save an SVG`);
  return image.render().asPng();
}

function toPage(svg: string, title: unknown): string {
  const text = (title as { text?: unknown } | undefined)?.text ?? title;
  return html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <link rel="icon" href="data:," />
      <title>${typeof text === "string" ? text : "Chart"}</title>
      <style>
        svg {
          max-width: 100%;
          height: auto;
        }
      </style>
      ${markup(svg)}
    </html>`.text;
}

export async function saveChart(chart: Chart, path: string, options: { scale?: number }): Promise<void> {
  checkArgument("save", "path", path, "text");
  const { scale = 2 } = checkOptions("save", options, { scale: "a number above 0" });
  const suffix = extname(path).toLowerCase();
  checkArgument("save", `the suffix of ${path}`, suffix, [".svg", ".png", ".html"]);
  const svg = await chart.toSvg();
  const content =
    suffix === ".png" ? await toPng(svg, scale) : suffix === ".html" ? toPage(svg, chart.spec.title) : svg;
  await writeAtomically(path, (temporaryPath) => writeFile(temporaryPath, content));
}
