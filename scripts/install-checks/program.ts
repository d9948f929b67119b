import { MemoryReader, PairwiseIntercomparisonMetrics, TesmoError, TimeFrame, TimeSeries, Validation, io } from "tesmo";
import { AnomalyAdapter, type Reader } from "tesmo";
import { TimeSeries as SeriesBySubpath } from "tesmo/core-series";
export * as climatology from "tesmo/climatology";
export * as gis from "tesmo/gis";
export * as plot from "tesmo/plot";
export * as ioPackage from "tesmo/io";
export * as study from "tesmo/study";
export * as timeseriesOps from "tesmo/timeseries-ops";
export * as validation from "tesmo/validation";

const station: TimeSeries = SeriesBySubpath.from({ time: ["2020-01-01", "2020-01-02"], values: [0.21, 0.25] });
const satellite = (await io.readCsv("satellite.csv")).column("sm");
const matched: TimeFrame = satellite.collocate(station, "1h").dropNa();
const table = matched.scale({ method: "cdf_match", referenceIndex: 1 }).metrics();
table.print();

const dataset = { reader: new MemoryReader([{ gpi: 0, lon: 16, lat: 48, data: matched }]), columns: ["sm"] };
export const adapted: Reader = new AnomalyAdapter(new AnomalyAdapter(dataset.reader));
export const results = await new Validation({
  datasets: { a: dataset, b: dataset },
  spatialRef: "a",
  calculators: [new PairwiseIntercomparisonMetrics()],
}).calc();

export const codeOf = (error: unknown): string | undefined => (error instanceof TesmoError ? error.code : undefined);

// @ts-expect-error A misspelt method of a series.
station.colocate(satellite, "1h");
// @ts-expect-error A misspelt method of a frame.
matched.dropna();
// @ts-expect-error A misspelt method of a plain danfo table.
table.pirnt();
