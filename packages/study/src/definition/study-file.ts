// A study file's text as plain data, with the line of each key and the order of its names.
import { TesmoError, memoized } from "@tesmo/core-series";
import type { Document, YAMLMap } from "yaml";
import { NAME_GROUPS, isListedFirst } from "./order.js";
import { type KeyPath, isRecord } from "./shape.js";
import type { Study } from "./study.js";

const MOST_PROBLEMS = 5;

/** The order of each group of names that an object would not keep. */
function orderOf(document: Document, content: Record<string, unknown>): Study["order"] {
  const keysOf = (group: unknown): string[] =>
    [group].flat().flatMap((item) => {
      if (item instanceof Map) return Array.from(item.keys(), String);
      return isRecord(item) ? Object.keys(item) : [];
    });
  const affected = NAME_GROUPS.filter((group) => keysOf(content[group]).some(isListedFirst));
  if (affected.length === 0) return undefined;
  const asWritten = document.toJS({ mapAsMap: true }) as Map<string, unknown>;
  const moved = affected
    .map((group) => [group, keysOf(asWritten.get(group))] as const)
    .filter(([group, names]) => JSON.stringify(names) !== JSON.stringify(keysOf(content[group])));
  return moved.length > 0 ? Object.fromEntries(moved) : undefined;
}

export async function parseStudyFile(path: string, text: string) {
  const { LineCounter, isCollection, isMap, isNode, isScalar, parseDocument, visit } = await import("yaml");
  const lineCounter = new LineCounter();
  // The library's own check for repeated keys is quadratic, and takes 2024 and "2024" for two.
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, uniqueKeys: false });
  const problems = [...document.errors, ...document.warnings].map(({ pos, message }) => ({ at: pos[0], message }));
  const keysOf = memoized((map: YAMLMap) => {
    const starts = new Map<string, number>();
    for (const { key } of map.items) {
      if (!isScalar(key) || typeof key.value === "symbol") continue;
      const [name, at] = [String(key.value), key.range?.[0] ?? 0];
      if (starts.has(name)) problems.push({ at, message: `Map keys must be unique, but ${name} comes twice` });
      else starts.set(name, at);
    }
    return starts;
  });
  visit(document, { Map: (_, map) => void keysOf(map) });
  if (problems.length > 0) {
    const lines = problems
      .slice(0, MOST_PROBLEMS)
      .map(({ at, message }) => `  line ${lineCounter.linePos(at).line}: ${message}`);
    throw new TesmoError("INVALID_STUDY", [`${path} is not valid YAML or JSON:`, ...lines].join("\n"));
  }

  const childrenOf = memoized(
    (map: YAMLMap) => new Map(map.items.map(({ key, value }) => [isScalar(key) ? String(key.value) : key, value])),
  );
  /** The line of the last of these keys that the file has. */
  function lineOf(keys: KeyPath): number | undefined {
    let node: unknown = document.contents;
    let start: number | undefined;
    for (const key of keys) {
      const child = isMap(node) ? childrenOf(node).get(key) : isCollection(node) ? node.get(key, true) : undefined;
      start = (isMap(node) ? keysOf(node).get(String(key)) : isNode(child) ? child.range?.[0] : undefined) ?? start;
      node = child;
    }
    return start === undefined ? undefined : lineCounter.linePos(start).line;
  }

  const content: unknown = document.toJS();
  const order = isRecord(content) && orderOf(document, content);
  return { content: order ? { ...content, order: (content as Partial<Study>).order ?? order } : content, lineOf };
}
