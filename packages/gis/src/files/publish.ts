// Puts written files in place, so that a failure leaves the old ones whole.
import { existsSync } from "node:fs";
import { chmod, mkdir, mkdtemp, readdir, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";
import { TesmoError, checkArgument, messageOf } from "@tesmo/core-series";
import { isSidecar } from "./formats.js";

/** Throws if `target` exists and may not be replaced. */
export function checkTarget(target: string, overwrite: boolean): void {
  checkArgument("save", "the target", target, "text");
  if (!overwrite && existsSync(target)) {
    throw new TesmoError("FILE_UNWRITABLE", `${target} exists already; pass overwrite: true to replace it`);
  }
}

/** Moves the files of `from` into `folder`, the main one last. If a move fails, the earlier ones are undone. */
async function moveIn(from: string, folder: string, main: string, overwrite: boolean): Promise<void> {
  const written = await readdir(from);
  // Some drivers lower the case of the suffix.
  const first = written.includes(main) ? main : written.find((name) => name.toLowerCase() === main.toLowerCase());
  if (first === undefined) throw new Error("the driver wrote no file of that name");
  const sidecars = written.filter((name) => name !== first);
  const present = await readdir(folder);
  const old = present.filter((name) => name !== main && (sidecars.includes(name) || isSidecar(name, main)));
  for (const name of [main, ...old]) checkTarget(join(folder, name), overwrite);
  if (present.includes(main)) {
    const replaced = await stat(join(folder, main));
    if (replaced.isFile()) await chmod(join(from, first), replaced.mode);
  }

  const aside = await mkdtemp(join(from, "old-"));
  const moves = [
    ...old.map((name) => [join(folder, name), join(aside, name)]),
    ...sidecars.map((name) => [join(from, name), join(folder, name)]),
    [join(from, first), join(folder, main)],
  ];
  let done = 0;
  try {
    for (; done < moves.length; done++) await rename(moves[done][0], moves[done][1]);
  } catch (cause) {
    while (done-- > 0) await rename(moves[done][1], moves[done][0]);
    throw cause;
  }
}

/**
 * Lets `write` make a dataset in a hidden folder beside `target`, under the target's own name, then moves all its
 * files into place and removes the old dataset's other sidecars. Missing folders are made, and a link is followed.
 *
 * @param write Gets the path to write, on disk.
 * @throws {TesmoError} that of `write`, or else `FILE_UNWRITABLE`. The old files then stay, and no new one does.
 */
export async function publish(
  target: string,
  { overwrite = false }: { overwrite?: boolean },
  write: (temporaryPath: string) => void | Promise<void>,
): Promise<void> {
  checkTarget(target, overwrite);
  let temporary: string | undefined;
  try {
    const real = await realpath(target).catch(() => resolve(target));
    const [folder, main] = [dirname(real), basename(real)];
    await mkdir(folder, { recursive: true });
    temporary = await mkdtemp(join(folder, `.partial${extname(main)}-`));
    await write(join(temporary, main));
    await moveIn(temporary, folder, main, overwrite);
  } catch (cause) {
    if (cause instanceof TesmoError) throw cause;
    throw new TesmoError("FILE_UNWRITABLE", `Cannot write ${target}: ${messageOf(cause)}`, { cause });
  } finally {
    // A failure to clean up must not hide the first one.
    if (temporary) await rm(temporary, { recursive: true, force: true }).catch(() => undefined);
  }
}
