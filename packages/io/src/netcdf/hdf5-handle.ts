import { messageOf } from "@tesmo/core-series";
import { resolve } from "node:path";
import { unreadable } from "./container.js";
import { changeGuard } from "./file-version.js";
import { type Hdf5, checked } from "./hdf5-library.js";

/** Runs `read` on the id of an open file. Any failure becomes a `TesmoError` that names the file. */
export type WithFile = <Result>(read: (file: bigint) => Result) => Result;

let current: { owner: WithFile; id: bigint; close(): void } | undefined;

/** Closes the file that is open for reading, which HDF5 would not let a writer open. */
export function closeReadHandle(): void {
  const closing = current;
  current = undefined;
  closing?.close();
}

/**
 * Access to an HDF5 file for reading. Opening one takes a fraction of a millisecond, so a thread keeps a single
 * file open, and only until the running code yields: no product can exhaust the handles, and none can be forgotten.
 */
export function hdf5Handle(hdf5: Hdf5, path: string): WithFile {
  const absolute = resolve(path);
  const checkUnchanged = changeGuard(absolute);

  function open(): bigint {
    closeReadHandle();
    checkUnchanged();
    const file = checked(hdf5, () => new hdf5.File(absolute, "r"));
    current = { owner: withFile, id: file.file_id, close: () => file.close() };
    queueMicrotask(closeReadHandle);
    return file.file_id;
  }

  const withFile: WithFile = (read) => {
    try {
      return read(current?.owner === withFile ? current.id : open());
    } catch (cause) {
      throw unreadable(path, messageOf(cause), cause);
    }
  };
  return withFile;
}
