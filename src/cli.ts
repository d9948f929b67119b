#!/usr/bin/env node
import { loadMain } from "@tesmo/study";
import { setFlagsFromString } from "node:v8";

// By default V8 lets each thread's heap grow fourfold between collections, and the cells that were read wait with it.
setFlagsFromString("--heap-growing-percent=30");

const { main } = await loadMain();
process.exitCode = await main(process.argv.slice(2));
