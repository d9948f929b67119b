import { type Rules, checkArgument } from "@tesmo/core-series";
import { THEME } from "./theme.js";

/**
 * A Vega-Lite specification, as plain data.
 *
 * @inline
 */
export type Spec = Record<string, unknown>;

/** What every chart takes. */
export interface ChartOptions {
  /** Default: none, or what the chart needs to be understood. */
  title?: string;
  /** Of a panel's plotting area, in pixels. */
  width?: number;
  height?: number;
}

export const CHART_RULES: Rules<ChartOptions> = {
  title: "text",
  width: "a number above 0",
  height: "a number above 0",
};

/** A figure. Nothing is drawn, and Vega is not loaded, until it is saved or shown. */
export class Chart {
  /** Vega-Lite 6, with its data inside. Changes to it show in whatever is drawn afterwards. */
  readonly spec: Spec;

  /** A chart of any Vega-Lite specification, in the look of the others. Data must be inline: no URL is loaded. */
  constructor(spec: Spec) {
    checkArgument("Chart", "spec", spec, "an object");
    this.spec = { $schema: "https://vega.github.io/schema/vega-lite/v6.json", config: structuredClone(THEME), ...spec };
  }

  /** The figure as SVG text, which may stand inside a page beside others. */
  async toSvg(): Promise<string> {
    return (await import("./draw-svg.js")).drawSvg(this.spec);
  }

  /**
   * Writes a `.svg`, a `.png`, or a `.html` page that needs no network. Missing folders are made.
   *
   * @param options.scale Pixels of a PNG for each pixel of the chart. Default 2.
   */
  async save(path: string, options: { scale?: number } = {}): Promise<void> {
    await (await import("./save.js")).saveChart(this, path, options);
  }

  /** @internal How Deno's notebooks show a value. */
  async [Symbol.for("Jupyter.display")](): Promise<Record<string, string>> {
    return { "image/svg+xml": await this.toSvg() };
  }

  /** @internal How IJavascript's notebooks show a value. */
  async _toAsync(): Promise<{ _toSvg(): string }> {
    const svg = await this.toSvg();
    return { _toSvg: () => svg };
  }

  /** @internal What a terminal shows, which would otherwise be all of the data. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return 'Chart: save("name.png") draws it';
  }
}
