#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

// By default V8 lets each thread's heap grow fourfold between collections, and the cells that were read wait with it.
setFlagsFromString("--heap-growing-percent=30");
// By default it also optimises many of HDF5's large functions, which takes longer than they will ever run.
setFlagsFromString("--wasm-tiering-budget=100000000");

const { main } = await import("@tesmo/cli");
process.exitCode = await main(process.argv.slice(2));
