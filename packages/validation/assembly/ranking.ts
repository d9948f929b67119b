import { Floats, Ints } from "../../core-series/assembly/arrays";

/**
 * From sorted values and the rows that they came from: each row's mean rank less the mean of all ranks, and how many
 * values are smaller. `ties` gets Σt(t − 1) and Σt(t − 1)(t − 2) over the sizes t of the groups of equal values.
 */
export function rank(
  sorted: Floats,
  order: Ints,
  length: i32,
  centredRanks: Floats,
  smaller: Ints,
  ties: Floats,
): void {
  let pairs: f64 = 0;
  let triples: f64 = 0;
  for (let start = 0, end = 0; start < length; start = end) {
    do end++;
    while (end < length && sorted[end] == sorted[start]);
    const centredRank = ((start + end - length) as f64) * 0.5;
    for (let i = start; i < end; i++) {
      centredRanks[order[i]] = centredRank;
      smaller[order[i]] = start;
    }
    if (end - start == 1) continue;
    const size = (end - start) as f64;
    pairs += size * (size - 1);
    triples += size * (size - 1) * (size - 2);
  }
  ties[0] = pairs;
  ties[1] = triples;
}
