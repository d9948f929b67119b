import { TesmoError } from "../errors.js";

type TypedArray = Float64Array | Int32Array;

/**
 * An argument of a kernel. An array is copied in. An object stands for an array that starts with the values of `from`,
 * if given, and is copied out to `to`; or for `bytes` of scratch space.
 */
export type KernelArgument = number | boolean | TypedArray | { from?: TypedArray; to: TypedArray } | { bytes: number };

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Record<string, (...args: number[]) => number> };
};

const PAGE = 2 ** 16;
const MOST_BYTES = 2 ** 31;
/** Memory beyond this is given back when a call needs far less. */
const KEPT_BYTES = 64 * 2 ** 20;

function sizeOf(argument: KernelArgument): number {
  if (typeof argument !== "object") return 0;
  const bytes = ArrayBuffer.isView(argument)
    ? argument.byteLength
    : "to" in argument
      ? argument.to.byteLength
      : argument.bytes;
  return 64 * Math.ceil(bytes / 64);
}

const bytesOf = ({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/**
 * A package's WebAssembly functions, compiled from its `assembly/` folder. Loops that scatter or count run about five
 * times as fast there, for want of bounds checks. Arguments are copied in and out, which costs far less than that and
 * leaves no state between calls.
 */
export class Kernels<Name extends string> {
  private module?: object;
  private functions: Record<string, (...args: number[]) => number> = {};
  private memory = new Uint8Array(0);

  constructor(private readonly base64: string) {}

  call(name: Name, ...args: KernelArgument[]): number {
    let end = 64;
    const values = args.map((argument) =>
      typeof argument === "object" ? (end += sizeOf(argument)) - sizeOf(argument) : +argument,
    );
    if (end > this.memory.length || this.memory.length > Math.max(KEPT_BYTES, 64 * end)) this.resize(end);
    args.forEach((argument, i) => {
      const input = ArrayBuffer.isView(argument) ? argument : (argument as { from?: TypedArray }).from;
      if (input) this.memory.set(bytesOf(input), values[i]);
    });
    const result = this.functions[name](...values);
    args.forEach((argument, i) => {
      const { to } = argument as { to?: TypedArray };
      if (to) bytesOf(to).set(this.memory.subarray(values[i], values[i] + to.byteLength));
    });
    return result;
  }

  /** A new memory, since growing one would detach its buffer, after which V8 checks every typed array for that. */
  private resize(bytes: number): void {
    if (bytes > MOST_BYTES)
      throw new TesmoError("LIMIT_EXCEEDED", "One series can have at most 50 million rows; split it");
    const memory = new WebAssembly.Memory({ initial: Math.ceil(Math.min(2 * bytes, MOST_BYTES) / PAGE) });
    this.module ??= new WebAssembly.Module(Buffer.from(this.base64, "base64"));
    this.functions = new WebAssembly.Instance(this.module, { env: { memory } }).exports;
    this.memory = new Uint8Array(memory.buffer);
  }
}
