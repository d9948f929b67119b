import fc from "fast-check";

const PATCHES = [[0], [10], [32], [45], [128], [255], [0, 0, 0, 0], [127, 255, 255, 255], [255, 255, 255, 255]];

/** Some bytes after a few overwrites, insertions and deletions, and at times cut short. */
export function damaged(original: Uint8Array) {
  const place = fc.noBias(fc.nat(original.length - 1));
  const patch = fc.oneof(fc.constantFrom(...PATCHES), fc.array(fc.nat(255), { minLength: 1, maxLength: 4 }));
  const edit = fc.tuple(fc.constantFrom("write", "write", "write", "write", "insert", "delete", "cut"), place, patch);
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const bytes = [...original];
    for (const [kind, at, patch] of edits) {
      const removed = kind === "cut" ? Infinity : kind === "insert" ? 0 : patch.length;
      bytes.splice(at, removed, ...(kind === "write" || kind === "insert" ? patch : []));
    }
    return Uint8Array.from(bytes);
  });
}

/** Whether `read` succeeded. If it fails, it must be with a `TesmoError` that names `path`. */
export async function readsOrRefuses(path: string, read: () => Promise<unknown>): Promise<boolean> {
  try {
    await read();
    return true;
  } catch (error) {
    expect(error).toMatchObject({ name: "TesmoError", message: expect.stringContaining(path) });
    return false;
  }
}
