/** A list as `JSON.stringify(list, null, 2)` writes it, but an entry at a time. `depth` is how far the list is nested. */
export async function* jsonList(
  entries: Iterable<unknown> | AsyncIterable<unknown>,
  depth = 0,
): AsyncGenerator<string> {
  let isEmpty = true;
  for await (const entry of entries) {
    yield `${isEmpty ? "[" : ","}\n${"  ".repeat(depth + 1)}${nestedJson(entry, depth + 1)}`;
    isEmpty = false;
  }
  yield isEmpty ? "[]" : `\n${"  ".repeat(depth)}]`;
}

/** A value's JSON, indented to stand inside another's. */
export function nestedJson(value: unknown, depth: number): string {
  // A string in JSON holds no line break, so this changes no value.
  return JSON.stringify(value, null, 2).replaceAll("\n", `\n${"  ".repeat(depth)}`);
}
