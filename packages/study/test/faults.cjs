// Preloaded into the command and its threads, to cause the fault that FAULT describes as JSON:
//   { at, nth, act }       the nth write or move whose target matches `at` meets a signal, or "ENOSPC"
//   { gpi, act, once }     a thread that takes the point does "exit" or "hang"; only until the file `once` exists
//   { start }              every thread fails as it "loads" or "opens" the study's files
// It also names on standard error each checkpoint that is saved.
const fs = require("node:fs");
const threads = require("node:worker_threads");

const fault = JSON.parse(process.env.FAULT);

function watchFiles() {
  let seen = 0;
  const meet = (path) => {
    if (!fault.at || !new RegExp(fault.at).test(path) || ++seen !== (fault.nth ?? 1)) return;
    if (fault.act === "ENOSPC") throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC" });
    process.kill(process.pid, fault.act);
  };
  const before = (owner, name, step) => {
    const original = owner[name];
    owner[name] = (...args) => (step(...args), original(...args));
  };
  before(fs, "writeFileSync", meet);
  before(fs, "renameSync", (_, to) => meet(to));
  before(fs, "rmSync", (path) => meet(`remove ${path}`));
  before(fs.promises, "writeFile", meet);
  before(fs.promises, "rename", (_, to) => {
    meet(to);
    if (to.endsWith(".unit")) fs.writeSync(2, `saved ${Number(/(\d+)\.unit$/.exec(to)[1])}\n`);
  });
  require("node:module").syncBuiltinESMExports();
}

function watchPoints() {
  if (fault.start === "loads") throw new Error("no thread today");
  let task;
  const note = (message) => (task = message?.task ?? task);
  // A listener of our own would take messages before the pool listens.
  const overhear = (port, hear) => {
    const on = port.on.bind(port);
    port.on = (event, listener) => on(event, (message) => (hear(message), listener(message)));
  };
  overhear(threads.parentPort, ({ port }) => overhear(port, note));
  const { receiveMessageOnPort } = threads;
  threads.receiveMessageOnPort = (port) => {
    const entry = receiveMessageOnPort(port);
    note(entry?.message);
    return entry;
  };
  const { add } = Atomics;
  Atomics.add = (array, ...rest) => {
    const beats = add(array, ...rest);
    if (array !== task?.pulse) return beats;
    if (fault.start === "opens") process.exit(1);
    if (beats === 0 || task.block.gpis[beats - 1] !== fault.gpi || (fault.once && fs.existsSync(fault.once)))
      return beats;
    if (fault.once) fs.writeFileSync(fault.once, "");
    if (fault.act === "exit") process.exit(1);
    for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  };
}

if (threads.isMainThread) watchFiles();
else watchPoints();
