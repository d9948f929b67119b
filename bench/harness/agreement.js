/**
 * Compares two lists of `[key, number as text]`. They agree if they have the same keys, at least one, and each pair
 * of values is within `absolute + relative · |theirs|`, or NaN on both sides.
 */
export function compareAnswers(ourAnswers, theirAnswers, { relative, absolute = 0 }) {
  const ours = new Map(ourAnswers);
  const theirs = new Map(theirAnswers);
  const keys = new Set([...ours.keys(), ...theirs.keys()]);
  const agrees = (key) => {
    if (!ours.has(key) || !theirs.has(key)) return false;
    const [a, b] = [Number(ours.get(key)), Number(theirs.get(key))];
    return Number.isFinite(b) ? Math.abs(a - b) <= absolute + relative * Math.abs(b) : Object.is(a, b);
  };
  const problems = [...keys]
    .filter((key) => !agrees(key))
    .map((key) => `${key}: ${ours.get(key) ?? "absent"} against ${theirs.get(key) ?? "absent"}`);
  return { count: keys.size, relative, problems: keys.size > 0 ? problems : ["neither side gave an answer"] };
}
