import {
  type Grid,
  type Reader,
  type Rules,
  type Table,
  TesmoError,
  type TimeFrame,
  checkOptions,
  frameOf,
  isTimeData,
  show,
  tableOf,
} from "@tesmo/core-series";

/** The options of every reader adapter. */
export interface AdapterOptions {
  /** A further method of the reader to adapt, and to offer under the same name. */
  readName?: string;
  /** Where the frame is, if the reader returns an object around it. Default `"data"`. */
  dataPropertyName?: string;
}

/**
 * Anything with a method that reads: `read`, or the one that an option names.
 *
 * @inline
 */
export type AnyReader = Reader | (object & { grid?: Grid });

/** Calls a reader's method by name. Throws if it has none. */
export function callReader(reader: AnyReader, method: string, args: readonly unknown[]): unknown {
  const read = (reader as Record<string, unknown>)[method];
  if (typeof read !== "function") throw new TesmoError("INVALID_ARGUMENT", `The reader has no method ${show(method)}`);
  return read.apply(reader, args);
}

const isPromise = (value: unknown): value is Promise<unknown> =>
  typeof (value as Promise<unknown>)?.then === "function";

/**
 * A reader around a reader, and the base of the adapters, which by itself passes frames on as they are. An adapter has
 * its reader's grid, passes on arguments and `null`, and is synchronous if its reader is. Adapters nest.
 */
export class BasicAdapter<Options extends AdapterOptions = AdapterOptions> implements Reader {
  protected readonly options: Options;

  constructor(reader: AnyReader, options?: Options);
  /** @internal */
  constructor(reader: AnyReader, options: Options, ownRules: Rules<Omit<Options, keyof AdapterOptions>>);
  constructor(
    private readonly reader: AnyReader,
    options = {} as Options,
    ownRules = {},
  ) {
    const rules = { readName: "text", dataPropertyName: "text", ...ownRules } as Rules<Options>;
    this.options = { ...checkOptions(new.target.name, options, rules) };
    const { readName = "read" } = options;
    if (typeof (reader as Record<string, unknown> | null)?.[readName] !== "function") {
      const advice = isPromise(reader) ? "; await it first" : "";
      throw new TesmoError(
        "INVALID_ARGUMENT",
        `${new.target.name}: ${show(reader)} has no method ${readName}${advice}`,
      );
    }
    if (readName !== "read") Object.assign(this, { [readName]: (...args: unknown[]) => this.readBy(readName, args) });
  }

  get grid(): Grid | undefined {
    return this.reader.grid;
  }

  read(gpi: number, ...args: unknown[]): TimeFrame | null | Promise<TimeFrame | null> {
    return this.readBy("read", [gpi, ...args]);
  }

  /** What a subclass makes of the data. */
  protected adapt(table: Table): Table {
    return table;
  }

  private readBy(method: string, args: unknown[]): TimeFrame | null | Promise<TimeFrame | null> {
    const adapt = (result: unknown): TimeFrame | null => {
      const { dataPropertyName = "data" } = this.options;
      const isWrapped =
        !isTimeData(result) && typeof result === "object" && result !== null && dataPropertyName in result;
      const data = isWrapped ? (result as Record<string, unknown>)[dataPropertyName] : result;
      return data == null ? null : frameOf(this.adapt(tableOf(data as TimeFrame, "What a reader returns")));
    };
    const result = callReader(this.reader, method, args);
    return isPromise(result) ? result.then(adapt) : adapt(result);
  }
}
