/**
 * A script as its title, which is the comment on its first line, and its cells. A cell begins at each unindented
 * comment that follows an empty line: the comment is its prose, and the rest its code.
 */
export function readNotebook(source) {
  const [first, ...rest] = source.split(/\r?\n/);
  if (!first.startsWith("// ")) throw new Error("its first line must be a comment with its title");
  const cells = rest
    .join("\n")
    .split(/\n\n(?=\/\/ )/)
    .map((cell) => {
      const [comment] = cell.match(/^(\/\/.*\n?)*/);
      return { prose: comment.replace(/^\/\/ ?/gm, "").trim(), code: cell.slice(comment.length).trim() };
    });
  return { title: first.slice(3), cells };
}
