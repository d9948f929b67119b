// GDAL's tools as synchronous calls. Nothing outside this folder knows gdal3.js.
import { parse, resolve } from "node:path";
import { type ErrorCode, TesmoError, messageOf } from "@tesmo/core-series";
import { withCodecAdvice } from "./codecs.js";
import { type Runtime, loadRuntime } from "./runtime.js";

/** An open dataset, valid until the end of its {@link withGdal}. */
export type Dataset = number & { readonly brand: unique symbol };

/** A C function's argument: a list of texts becomes a `char**`. */
type Argument = number | string | readonly string[];

const OPEN_FLAGS = { raster: 0x02, vector: 0x04, update: 0x01, verbose: 0x40 };
const CE_FAILURE = 3;
const SCRATCH = "/scratch";

/** One piece of work with GDAL. It has a scratch folder in memory, and sees the disk as it is when the work begins. */
export class Gdal {
  private readonly mounts = new Map<string, string>();
  private readonly datasets = new Set<number>();
  private readonly pointers: number[] = [];

  constructor(private readonly runtime: Runtime) {
    runtime.log.length = 0;
    runtime._CPLErrorReset();
    runtime.FS.mkdir(SCRATCH);
    runtime.FS.mount(runtime.MEMFS, {}, SCRATCH);
  }

  /** GDAL's name for a file on disk. */
  onDisk(path: string): string {
    const absolute = resolve(path);
    const { root } = parse(absolute);
    if (!this.mounts.has(root)) {
      const point = `/disk${this.mounts.size}`;
      this.runtime.FS.mkdir(point);
      this.runtime.FS.mount(this.runtime.NODEFS, { root }, point);
      this.mounts.set(root, point);
    }
    const inside = absolute.slice(root.length);
    return `${this.mounts.get(root)}/${root === "/" ? inside : inside.replaceAll("\\", "/")}`;
  }

  /** GDAL's name for a file in the scratch folder, which is written first if `content` is given. */
  scratch(name: string, content?: Uint8Array | string): string {
    if (content !== undefined) this.runtime.FS.writeFile(`${SCRATCH}/${name}`, content);
    return `${SCRATCH}/${name}`;
  }

  /** A copy of a file, by GDAL's name for it. */
  read(name: string): Uint8Array {
    return this.runtime.FS.readFile(name);
  }

  /** `driver` is the only one to try; `options` are its open options, as `KEY=VALUE`. */
  open(
    name: string,
    kind: "raster" | "vector",
    how: { driver?: string; options?: string[]; update?: boolean } = {},
  ): Dataset {
    const flags = OPEN_FLAGS[kind] | OPEN_FLAGS.verbose | (how.update ? OPEN_FLAGS.update : 0);
    return this.keep(this.call("GDALOpenEx", name, flags, how.driver ? [how.driver] : 0, how.options ?? [], 0));
  }

  /** Finishes a dataset that is being written. The others close by themselves. */
  close(dataset: Dataset): void {
    if (this.datasets.delete(dataset)) this.call("GDALClose", dataset);
  }

  /** The short name of the driver that has opened a dataset. */
  driverOf(dataset: Dataset): string {
    return this.runtime.UTF8ToString(this.call("GDALGetDriverShortName", this.call("GDALGetDatasetDriver", dataset)));
  }

  /** One item of a dataset's metadata; empty if there is none. */
  metadataItem(dataset: Dataset, key: string, domain: string): string {
    return this.runtime.UTF8ToString(this.call("GDALGetMetadataItem", dataset, key, domain));
  }

  /** A raster's number of columns. */
  widthOf(dataset: Dataset): number {
    return this.call("GDALGetRasterXSize", dataset);
  }

  /** The nodata of each of a raster's bands. */
  nodataOf(dataset: Dataset): (number | null)[] {
    const found = this.allocate(Uint32Array.of(0));
    return Array.from({ length: this.call("GDALGetRasterCount", dataset) }, (_, i) => {
      const nodata = this.call("GDALGetRasterNoDataValue", this.call("GDALGetRasterBand", dataset, i + 1), found);
      return this.runtime.HEAPU32[found >>> 2] ? nodata : null;
    });
  }

  /** What `gdalinfo` prints. */
  gdalinfo(dataset: Dataset, args: readonly string[]): string {
    return this.takeText(this.tool("GDALInfo", args, (options) => [dataset, options]));
  }

  /** What `ogrinfo` prints. */
  ogrinfo(dataset: Dataset, args: readonly string[]): string {
    return this.takeText(this.tool("GDALVectorInfo", args, (options) => [dataset, options]));
  }

  /** `gdal_translate`, to the file `target`, which is whole on return. */
  translate(source: Dataset, target: string, args: readonly string[]): void {
    this.close(this.keep(this.tool("GDALTranslate", args, (options) => [target, source, options, 0])));
  }

  /** `ogr2ogr`, to the file `target`, which is whole on return. */
  ogr2ogr(source: Dataset, target: string, args: readonly string[]): void {
    const sources = this.allocate(Uint32Array.of(source));
    this.close(this.keep(this.tool("GDALVectorTranslate", args, (options) => [target, 0, 1, sources, options, 0])));
  }

  /** The WKT of anything that GDAL takes for a CRS. */
  wktOf(definition: string): string {
    const reference = this.call("OSRNewSpatialReference", 0);
    try {
      if (this.call("OSRSetFromUserInput", reference, definition) !== 0) throw new Error("GDAL does not know it");
      const result = this.allocate(Uint32Array.of(0));
      this.call("OSRExportToWkt", reference, result);
      return this.takeText(this.runtime.HEAPU32[result >>> 2]);
    } finally {
      this.runtime._OSRDestroySpatialReference(reference);
    }
  }

  /** Points in another CRS, x first in both. One that has no place there becomes NaN. */
  transform(x: Float64Array, y: Float64Array, from: string, to: string): { x: Float64Array; y: Float64Array } {
    const transformer = this.checked(
      this.call("GDALCreateGenImgProjTransformer2", 0, 0, [`SRC_SRS=${from}`, `DST_SRS=${to}`]),
    );
    const [xs, ys, zs] = [x, y, new Float64Array(x.length)].map((values) => this.allocate(values));
    const successes = this.allocate(new Uint32Array(x.length));
    this.runtime._GDALGenImgProjTransform(transformer, 0, x.length, xs, ys, zs, successes);
    this.runtime._GDALDestroyGenImgProjTransformer(transformer);
    this.runtime._CPLErrorReset();
    const [east, north] = [xs, ys].map((pointer) =>
      this.runtime.HEAPF64.slice(pointer >>> 3, (pointer >>> 3) + x.length),
    );
    for (let i = 0; i < x.length; i++) if (!Number.isFinite(x[i] + y[i] + east[i] + north[i])) east[i] = north[i] = NaN;
    return { x: east, y: north };
  }

  /** Runs `work` with GDAL's configuration options set. */
  configured<Result>(settings: Readonly<Record<string, string>>, work: () => Result): Result {
    for (const [key, value] of Object.entries(settings)) this.call("CPLSetConfigOption", key, value);
    try {
      return work();
    } finally {
      for (const key of Object.keys(settings)) this.runtime._CPLSetConfigOption(this.pointerTo(key), 0);
    }
  }

  /** The warnings that GDAL has given so far in this work. */
  get warnings(): string[] {
    return this.runtime.log.filter((line) => line.startsWith("Warning")).map((line) => this.forPeople(line));
  }

  /** A message of GDAL's with the paths as they are on disk. */
  forPeople(message: string): string {
    const plain = message.replace(/^(ERROR|Warning) \d+: /, "").replaceAll(`${SCRATCH}/`, "");
    return [...this.mounts].reduce((text, [root, point]) => text.replaceAll(`${point}/`, root), plain);
  }

  end(): void {
    const { runtime } = this;
    for (const dataset of [...this.datasets].reverse()) runtime._GDALClose(dataset);
    for (const pointer of this.pointers) runtime._free(pointer);
    for (const point of [SCRATCH, ...this.mounts.values()]) {
      runtime.FS.unmount(point);
      runtime.FS.rmdir(point);
    }
  }

  private allocate(values: Uint8Array | Uint32Array | Float64Array): number {
    const pointer = this.runtime._malloc(values.byteLength + 1) >>> 0;
    if (pointer === 0) throw new TesmoError("LIMIT_EXCEEDED", "GDAL has run out of its memory; work on smaller parts");
    this.pointers.push(pointer);
    this.runtime.HEAPU8.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), pointer);
    return pointer;
  }

  private pointerTo(argument: Argument): number {
    if (typeof argument === "number") return argument;
    if (typeof argument !== "string")
      return this.allocate(Uint32Array.from([...argument.map((text) => this.pointerTo(text)), 0]));
    // C would end the text there, and read the rest as if it had not been given.
    if (argument.includes("\0")) throw new Error("a text holds a zero byte");
    return this.allocate(Buffer.from(`${argument}\0`));
  }

  /** Calls a C function. Any error that GDAL reports on the way throws, even if the function carries on. */
  private call(name: string, ...args: Argument[]): number {
    const { runtime } = this;
    const [pointers, logged] = [args.map((argument) => this.pointerTo(argument)), runtime.log.length];
    runtime._CPLErrorReset();
    const result = runtime[`_${name}`](...pointers);
    const first = runtime.log.slice(logged).find((line) => line.startsWith("ERROR"));
    if (first === undefined && runtime._CPLGetLastErrorType() < CE_FAILURE) return result;
    if (result !== 0 && /Open|Translate$/.test(name)) this.keep(result);
    throw new Error(first ?? runtime.UTF8ToString(runtime._CPLGetLastErrorMsg()));
  }

  private tool(name: string, args: readonly string[], argumentsWith: (options: number) => Argument[]): number {
    const options = this.checked(this.call(`${name}OptionsNew`, args, 0));
    try {
      return this.call(name, ...argumentsWith(options));
    } finally {
      this.runtime[`_${name}OptionsFree`](options);
    }
  }

  private checked(pointer: number): number {
    if (pointer === 0) throw new Error("GDAL gave no result");
    return pointer;
  }

  private keep(pointer: number): Dataset {
    this.datasets.add(this.checked(pointer));
    return pointer as Dataset;
  }

  private takeText(pointer: number): string {
    this.pointers.push(this.checked(pointer));
    return this.runtime.UTF8ToString(pointer);
  }
}

/**
 * Runs synchronous work with GDAL, and frees all that it used. Being synchronous, no two pieces of work can meet.
 *
 * @param failure What to throw if GDAL fails: a code, and the start of a message that names the file or the input.
 */
export async function withGdal<Result>(
  failure: readonly [ErrorCode, string],
  work: (gdal: Gdal) => Result,
): Promise<Result> {
  return withRuntime(await loadRuntime(), failure, work);
}

/** {@link withGdal} for a synchronous caller, who has awaited `loadRuntime` before. */
export function withRuntime<Result>(
  runtime: Runtime,
  failure: readonly [ErrorCode, string],
  work: (gdal: Gdal) => Result,
): Result {
  const gdal = new Gdal(runtime);
  try {
    return work(gdal);
  } catch (cause) {
    if (cause instanceof TesmoError) throw cause;
    throw new TesmoError(failure[0], `${failure[1]}: ${withCodecAdvice(gdal.forPeople(messageOf(cause)))}`, { cause });
  } finally {
    gdal.end();
  }
}
