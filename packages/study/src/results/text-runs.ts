/** A text column as each text and the number of rows in a row that have it. A table by time repeats all its text. */
export interface TextRuns {
  runs: [text: string, rows: number][];
}

export function toRuns(column: readonly string[]): TextRuns {
  const runs: TextRuns["runs"] = [];
  for (let start = 0, end = 0; start < column.length; start = end) {
    while (column[end] === column[start]) end++;
    runs.push([column[start], end - start]);
  }
  return { runs };
}

export function fromRuns({ runs }: TextRuns): string[] {
  const column: string[] = [];
  for (const [text, rows] of runs) for (let row = 0; row < rows; row++) column.push(text);
  return column;
}
