/** Text that is known to be HTML. */
export class Html {
  constructor(readonly text: string) {}
}

/** What may stand in a page. `false` and `undefined` give nothing. */
export type Content = Html | string | number | false | undefined | readonly Content[];

/** Declares text to be HTML. Never give it anything that a user wrote. */
export const markup = (text: string): Html => new Html(text);

function textOf(content: Content): string {
  if (content instanceof Html) return content.text;
  if (content === false || content === undefined) return "";
  if (typeof content === "object") return content.map(textOf).join("");
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose values are escaped unless they are {@link Html}, so that users' text stays text. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return markup(parts.map((part, i) => part.replace(/\n\s*/g, "\n") + textOf(values[i])).join(""));
}
