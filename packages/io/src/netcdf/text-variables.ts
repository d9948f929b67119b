// Text that is stored as an array of characters, shown as a variable of strings.
import { type Container, type Variable, sizeOf, textAttribute } from "./container.js";
import { checkLimit } from "./limits.js";
import { decodeText } from "./stored-bytes.js";
import { wholeSlab, withVariables } from "./views.js";

function repeatsPrevious(bytes: Uint8Array, start: number, width: number): boolean {
  for (let i = start; i < start + width; i++) if (bytes[i] !== bytes[i - width]) return false;
  return true;
}

function withoutTrailingBlanks(text: string): string {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

function asStrings(file: Container, variable: Variable): Variable {
  const dimensions = variable.dimensions.slice(0, -1);
  const width = file.dimensions.get(variable.dimensions.at(-1)!)!;
  return {
    ...variable,
    type: "string",
    dimensions,
    chunks: variable.chunks?.slice(0, -1),
    attribute: (name) => (name === "_FillValue" ? undefined : variable.attribute(name)),
    read({ start, count } = wholeSlab(file, dimensions)) {
      checkLimit(file.path, sizeOf(count) * Math.max(width, 8), "bytes to unpack at once", variable.name);
      const bytes = variable.read({ start: [...start, 0], count: [...count, width] }) as Uint8Array;
      const fill = textAttribute(variable, "_FillValue");
      const unwritten = fill?.length === 1 ? fill.repeat(width) : "";
      const texts = Array<string>(sizeOf(count));
      for (let i = 0, text = ""; i < texts.length; i++) {
        // Flags come in long runs, and comparing is much quicker than decoding.
        if (i === 0 || !repeatsPrevious(bytes, i * width, width))
          text = withoutTrailingBlanks(decodeText(bytes.subarray(i * width, (i + 1) * width)));
        texts[i] = text === unwritten ? "" : text;
      }
      return texts;
    },
  };
}

/** A file in which the last dimension of each `char` variable is the length of its text, unless it is one of `kept`. */
export function withTexts(file: Container, kept: readonly string[]): Container {
  const arrays = [...file.variables.values()].filter(
    ({ type, dimensions }) => type === "char" && dimensions.length > 0 && !kept.includes(dimensions.at(-1)!),
  );
  return withVariables(
    file,
    arrays.map((variable) => asStrings(file, variable)),
  );
}
