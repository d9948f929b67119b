const plain = (word: string): string => word.toLowerCase().replace(/[_\s-]/g, "");

/** Edits from one word to another, a swap of neighbours counting as one. */
function editDistance(a: string, b: string): number {
  const cost = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const substitution = cost[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      cost[i][j] = Math.min(cost[i - 1][j] + 1, cost[i][j - 1] + 1, substitution);
      if (swapped) cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.length][b.length];
}

/** The known word that `word` is most likely a misspelling of. Case, `_` and `-` count for nothing. */
function nearestSpelling(word: string, known: readonly string[]): string | undefined {
  const typed = plain(word).slice(0, 100);
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(typed.length / 3) + 1);
  for (const candidate of known) {
    const distance = editDistance(typed, plain(candidate).slice(0, 100));
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** The end of a message about an unknown word: the nearest spelling, and the words that are known. */
export function suggest(word: unknown, known: readonly string[]): string {
  if (known.length === 0) return "There are none.";
  const nearest = typeof word === "string" ? nearestSpelling(word, known) : undefined;
  const listed = known.slice(0, 40).join(", ") + (known.length > 40 ? `, and ${known.length - 40} more` : "");
  return `${nearest === undefined ? "" : `Did you mean "${nearest}"? `}Choose from: ${listed}.`;
}

/** The names of some fields, bands or variables, as {@link suggest} takes them. */
export const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);
