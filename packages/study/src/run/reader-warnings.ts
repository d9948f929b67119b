// What the readers warned of, in few lines: a folder of 3,000 logger files has one thing to say, not 3,000.
import { groupBy } from "@tesmo/core-series";
import { byCodeUnit } from "@tesmo/validation";

const MOST_SHOWN = 30;
const MOST_APART = 3;
/** A warning begins with its file, which may be followed by a line or a worksheet. */
const PLACE = /^.*?\.\w{1,8}(, (line|row) \d+|, worksheet "[^"]*")*(?=:? )/;

/** Each warning once, in an order that does not depend on who read what. Many that differ only in their file are joined. */
export function condensed(warnings: Iterable<string>): string[] {
  const alike = groupBy([...new Set(warnings)].sort(byCodeUnit), (warning) => warning.replace(PLACE, ""));
  const lines = [...alike.values()].flatMap((group) => {
    const sentences = group.map((warning) => (warning.endsWith(".") ? warning : `${warning}.`));
    return group.length > MOST_APART ? `${sentences[0]} The same holds for ${group.length - 1} more files.` : sentences;
  });
  const more = `The readers gave ${lines.length - MOST_SHOWN} more warnings. tesmo inspect shows those of a file.`;
  return lines.length > MOST_SHOWN ? [...lines.slice(0, MOST_SHOWN), more] : lines;
}
