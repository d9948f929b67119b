// Preloaded into the command. At the first call of Node's that STALL names, the process gets a signal and then never
// returns to its event loop, as in long synchronous work. STALL is JSON: { at, signal }.
const fs = require("node:fs");

const { at, signal } = JSON.parse(process.env.STALL);

function before(owner, name, describe) {
  const original = owner[name];
  owner[name] = (...args) => {
    if (new RegExp(at).test(describe(...args))) {
      // Lets the thread that listens start, however slow the machine is.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      // The signal goes to the process that the user started.
      process.kill(Number(process.env.TESMO_PARENT ?? process.pid), signal);
      for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }
    return original(...args);
  };
}

if (require("node:worker_threads").isMainThread) {
  for (const name of ["readFile", "writeFile", "stat"]) before(fs.promises, name, (path) => `${name} ${path}`);
  before(fs, "openSync", (path) => `open ${path}`);
  // The first p-value loads cephes.
  before(require("node:module"), "_load", (name) => `load ${name}`);
  require("node:module").syncBuiltinESMExports();
}
