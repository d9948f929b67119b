#!/usr/bin/env node
import { loadMain } from "@tesmo/study";

const { main } = await loadMain();
process.exitCode = await main(process.argv.slice(2));
