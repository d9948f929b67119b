// One run at a time in a folder. Each contender leaves a file named after its process and then looks for others, so no
// two can both win, and nothing has to be taken over from a run that was killed.
import { createHash, randomBytes } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { TesmoError } from "@tesmo/core-series";

const HEARTBEAT = 2000;
/** A run on another machine is taken for dead after this long without a heartbeat. */
const SILENCE = 20_000;
const ATTEMPTS = 4;

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

/** Names the space in which process ids mean something: containers may share a host name, but not this. */
function machineId(): string {
  const marks = [
    orEmpty(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8")),
    orEmpty(() => readlinkSync("/proc/self/ns/pid")),
  ];
  return createHash("sha1")
    .update([hostname(), ...marks].join())
    .digest("hex")
    .slice(0, 12);
}

/** When a living process began, which tells it from a later one with its id. Empty where the system does not say. */
function birthOf(pid: number): string {
  const [state, ...fields] = orEmpty(() => readFileSync(`/proc/${pid}/stat`, "utf8"))
    .replace(/^.*\) /s, "")
    .split(" ");
  return state === "Z" ? "dead" : (fields[18] ?? "");
}

function isRunning(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as { code?: string }).code === "ESRCH") return false;
  }
  return [birth, ""].includes(birthOf(pid));
}

const modified = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;

/** The hold of this process on a folder. */
export class FolderLock {
  private readonly machine = machineId();
  private readonly name = [
    "lock",
    this.machine,
    process.pid,
    birthOf(process.pid),
    randomBytes(4).toString("hex"),
  ].join("-");
  private timer?: ReturnType<typeof setInterval>;
  private lastBeat = 0;

  constructor(private readonly folder: string) {}

  /** Whether a folder was locked, and only by processes of this machine that have ended. It never waits. */
  static isAbandoned(folder: string): boolean {
    const names = orEmpty(() => readdirSync(folder).join("/")).split("/");
    const locks = names.filter((name) => name.startsWith("lock-")).map((name) => name.split("-"));
    return (
      locks.length > 0 &&
      locks.every(([, machine, pid, birth]) => machine === machineId() && !isRunning(Number(pid), birth))
    );
  }

  /** Throws if another run holds the folder. `owner` names the folder for people. */
  async acquire(owner: string): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      // A run that ends takes the folder with it.
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(join(this.folder, this.name), hostname());
      this.timer = setInterval(() => this.beat(), HEARTBEAT).unref();
      const rival = await this.livingRival();
      if (rival === undefined) return;
      this.release();
      if (attempt === ATTEMPTS)
        throw new TesmoError(
          "INVALID_OPTION",
          `Another run (${rival}) is writing to ${owner}; wait for it, or choose another folder`,
        );
      // Two that start together both step back, and one of them returns first.
      await setTimeout(150 * Math.random());
    }
  }

  /** Shows other machines that the run lives. Long work that keeps timers waiting must call it. */
  beat(): void {
    if (Date.now() - this.lastBeat < HEARTBEAT / 2) return;
    this.lastBeat = Date.now();
    // A full disk will stop the run at its next checkpoint.
    orEmpty(() => (writeFileSync(join(this.folder, this.name), hostname(), { flag: "r+" }), ""));
  }

  /** False for a run that stood still for so long that another machine took it for dead. */
  get isHeld(): boolean {
    return existsSync(join(this.folder, this.name));
  }

  release(): void {
    clearInterval(this.timer);
    if (this.isHeld) rmSync(join(this.folder, this.name), { force: true });
  }

  private async livingRival(): Promise<string | undefined> {
    for (const name of readdirSync(this.folder).filter((file) => file.startsWith("lock-") && file !== this.name)) {
      const [path, [, machine, pid, birth]] = [join(this.folder, name), name.split("-")];
      if (machine === this.machine ? isRunning(Number(pid), birth) : await this.beats(path))
        return `process ${pid} on ${orEmpty(() => readFileSync(path, "utf8")) || "an unknown machine"}`;
      rmSync(path, { force: true });
    }
  }

  /** Ages are taken between two files, since the machines' clocks may differ. */
  private async beats(path: string): Promise<boolean> {
    const last = modified(path);
    const deadline = performance.now() + Math.min(SILENCE, SILENCE - (modified(join(this.folder, this.name)) - last));
    while (modified(path) === last && performance.now() < deadline) await setTimeout(200);
    return modified(path) > last;
  }
}
