/** Names that differ even if case and the encoding of accents are ignored. A repeat gets `_2`, `_3`. */
function distinct(names: readonly string[], cut: (name: string, room: number) => string): string[] {
  const key = (name: string): string => name.normalize().toUpperCase();
  const reserved = new Set(names.map((name) => key(cut(name, 0))));
  const taken = new Set<string>();
  return names.map((name) => {
    let candidate = cut(name, 0);
    for (let n = 2; taken.has(key(candidate)) || (n > 2 && reserved.has(key(candidate))); n++) {
      candidate = `${cut(name, `_${n}`.length)}_${n}`;
    }
    taken.add(key(candidate));
    return candidate;
  });
}

/** The start of `name` in `length` UTF-16 units, without half a character at its end. */
const start = (name: string, length: number): string => name.slice(0, length).replace(/[\uD800-\uDBFF]$/, "");

/** Names as parts of file names on any system. */
export function fileNameParts(names: readonly string[]): string[] {
  const legal = names.map((name) => name.replace(/[<>:"/\\|?*\p{Cc}]/gu, "_") || "_");
  return distinct(legal, (name, room) => start(name, 60 - room));
}

/** Names that Excel takes for worksheets: 31 characters at most, without `\ / ? * [ ] :`, and not its own `History`. */
export function worksheetTitles(names: readonly string[]): string[] {
  const legal = names.map((name) => name.replace(/[\\/?*[\]:\p{Cc}]/gu, "_").replace(/^(history|__proto__|)$/i, "$&_"));
  return distinct(legal, (name, room) => start(name, 31 - room).replace(/^'|'$/g, "_"));
}
