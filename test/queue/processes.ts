import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const children = new Set<ChildProcess>();
afterAll(() => children.forEach((child) => child.kill("SIGKILL")));

/** Starts a process that does not outlive the tests, and gathers what it prints. */
export function start(command: string, words: string[], cwd: string) {
  const child = spawn(command, words, { cwd, env: { ...process.env, TESMO_DEBUG: "1" } });
  children.add(child);
  const started = {
    output: "",
    status: once(child, "close").then(([status]) => status),
    kill: (signal: NodeJS.Signals) => (child.kill(signal), started.status),
    signal: (signal: NodeJS.Signals) => child.kill(signal),
    prints: (text: string) =>
      until(
        () => started.output.includes(text),
        () => `"${text}" in: ${started.output}`,
      ),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (started.output += text));
  return started;
}

export async function until(condition: () => unknown, describe = () => String(condition)): Promise<void> {
  for (const end = Date.now() + 60_000; !(await condition()); await sleep(10))
    if (Date.now() > end) throw new Error(`Waited in vain for ${describe()}`);
}

/** A loopback port that was open a moment ago. */
export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function startRedis(cwd: string, port: number, password: string) {
  const settings = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--requirepass", password];
  const server = start("redis-server", settings, cwd);
  await Promise.race([server.prints("Ready to accept connections"), server.status]);
  return server;
}
