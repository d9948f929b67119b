// An .xls is a compound file (Microsoft's MS-CFB): sectors, chained by a table of each one's successor.
const HEADER_BYTES = 512;
const TABLE_SECTORS_IN_HEADER = 109;

function checkChains(next: readonly number[], count: number): void {
  const reachedFrom = new Int32Array(count).fill(-1);
  for (let start = 0; start < count; start++) {
    let sector = start;
    for (; sector >= 0 && reachedFrom[sector] < 0; sector = next[sector]) reachedFrom[sector] = start;
    if (sector >= count) throw new Error("it is cut short");
    if (sector >= 0 && reachedFrom[sector] === start) throw new Error("its sectors form a loop");
  }
}

/** Throws if a chain of sectors leaves the file or loops. The library would follow it for ever. */
export function checkCompoundFile(bytes: Buffer): void {
  const shift = bytes.length < HEADER_BYTES ? 0 : bytes.readUInt16LE(30);
  if (shift !== 9 && shift !== 12) throw new Error("its header is damaged");
  const size = 2 ** shift;
  const count = Math.ceil(bytes.length / size) - 1;
  const integers = (at: number, length: number): number[] => {
    if (at + 4 * length > bytes.length) throw new Error("it is cut short");
    return Array.from({ length }, (_, i) => bytes.readInt32LE(at + 4 * i));
  };
  const sector = (number: number): number[] => integers((number + 1) * size, size / 4);
  const tableSectors = integers(76, TABLE_SECTORS_IN_HEADER);
  for (let more = bytes.readInt32LE(68); more >= 0; more = tableSectors.pop()!) {
    if (tableSectors.length > TABLE_SECTORS_IN_HEADER + count) throw new Error("its sectors form a loop");
    tableSectors.push(...sector(more));
  }
  const needed = tableSectors.filter((number) => number >= 0).slice(0, Math.ceil(count / (size / 4)));
  if (bytes.readUInt32LE(48) >= count) throw new Error("it is cut short");
  checkChains(needed.flatMap(sector), count);
}
