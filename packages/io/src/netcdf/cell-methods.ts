/** The text outside parentheses, which may be nested or left open. */
function withoutComments(text: string): string {
  let depth = 0;
  return text.replace(/[()]|[^()]+/g, (piece) => {
    if (piece === "(") depth++;
    else if (piece === ")") depth = Math.max(0, depth - 1);
    else if (depth === 0) return piece;
    return " ";
  });
}

/**
 * The method that a CF `cell_methods` attribute gives along an axis, in lower case. `names` are all that the axis is
 * called. Methods are listed in the order in which they were applied, so of several along the axis the last counts.
 *
 * @example methodAlong("area: mean time: lat: Sum (interval: 1 hr)", ["time"]) // "sum"
 */
export function methodAlong(cellMethods: string, names: readonly string[]): string | undefined {
  const wanted = new Set(names.map((name) => `${name.toLowerCase()}:`));
  let method: string | undefined;
  let isNamed = false;
  for (const word of withoutComments(cellMethods.toLowerCase()).match(/[^\s:,;]+(?: *:)?/g) ?? []) {
    if (word.endsWith(":")) {
      isNamed ||= wanted.has(word.replaceAll(" ", ""));
    } else if (isNamed) {
      method = word;
      isNamed = false;
    }
  }
  return method;
}
