// Tells a failure of the machine, which another try may not meet, from one that a point's own data cause.
import { TesmoError, messageOf } from "@tesmo/core-series";
import { Failure, type JobOutcome } from "@tesmo/validation";

/** The system's codes for a disk, a network or a resource that fails. */
const OUTAGES =
  "EIO|EMFILE|ENFILE|ENOMEM|ENOBUFS|ENOSPC|EDQUOT|EAGAIN|EBUSY|EINTR|ESTALE|ETIMEDOUT|ENXIO|ENODEV|ENOLCK|EREMOTEIO|" +
  "ENOTCONN|ECONN[A-Z]+|EHOST[A-Z]+|ENET[A-Z]+";
/** Its codes for a file that was there when the study began, and is now out of reach. */
const ABSENCES = "ENOENT|ENOTDIR|EACCES|EPERM|ERR_MODULE_NOT_FOUND";
const CODE = new RegExp(`^(${OUTAGES}|${ABSENCES}|ERR_MEMORY_ALLOCATION_FAILED|Z_MEM_ERROR|FILE_NOT_FOUND)$`);

/** V8, WebAssembly and HDF5 give no code, only words. */
const OUTAGE_WORDS = new RegExp(
  [
    `\\b(${OUTAGES}): `,
    "[Oo]ut of memory|allocation failed|(not|to) allocate (Wasm )?memory|Cannot enlarge memory|Aborted\\(OOM",
    // HDF5 says these only when a call to the system fails. A file that is cut short gets other words.
    "file read failed: time|unable to (lock|fstat) file|unable to open file: name = .*errno = ",
  ].join("|"),
);
const ABSENCE_WORDS = new RegExp(
  `\\b(${ABSENCES}): |There is no file or folder |[Pp]ermission denied|No such file or directory|has changed since it was opened`,
);

/** A message may quote the user's data, which can say anything. */
const unquoted = (message: string): string => message.replace(/"(?:[^"\\]|\\.)*"/g, "");

/** Whether a message tells of a disk, a network or memory that failed. */
export const tellsOfOutage = (message: string): boolean => OUTAGE_WORDS.test(unquoted(message));

/** Whether a message tells of an outage, or of a file that is out of reach. */
export const tellsOfMachineFault = (message: string): boolean =>
  tellsOfOutage(message) || ABSENCE_WORDS.test(unquoted(message));

/** Whether the machine is to blame for an error. A file that can be read, but is damaged, is not the machine's fault. */
export function isMachineFault(error: unknown): boolean {
  const { code, cause } = (error ?? {}) as { code?: unknown; cause?: unknown };
  if (typeof code === "string" && CODE.test(code)) return true;
  if (cause !== undefined) return isMachineFault(cause);
  // Our own messages without a cause are about the data.
  return !(error instanceof TesmoError || error instanceof Failure) && tellsOfMachineFault(messageOf(error));
}

/** The first failure of a job for which the machine is to blame. */
export const machineFaultOf = ({ records }: JobOutcome): Failure | undefined =>
  records.find(({ failure }) => failure && isMachineFault(failure))?.failure;
