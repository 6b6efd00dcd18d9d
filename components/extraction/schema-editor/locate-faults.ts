import { type Issue, messageOf } from "@/lib/errors";
import { jsonTokens } from "@/lib/json/json-tokens";
import { toPointer } from "@/lib/json/pointer";

/** `line` counts from 1. `suggestion` is a whole schema to use instead. */
export type Fault = { line: number; message: string; suggestion?: object };

export function syntaxFault(text: string): Fault | undefined {
  const message = syntaxError(text);
  if (message === undefined) return undefined;
  const line = Number(/line (\d+)/.exec(message)?.[1]) || firstLineFailing(text, message);
  return { line, message: message.replace(/^JSON\.parse: | (in JSON )?at (position|line) .*|, (\.\.\.)?".*/gs, "") };
}

/** Places each issue on the line of its pointer, or of the nearest thing above it that exists. */
export function placeIssues(text: string, issues: Issue[]): Fault[] {
  const offsets = offsetsOf(text);
  return issues.map(({ pointer, message }) => {
    let place = pointer;
    while (place && !offsets.has(place)) place = place.slice(0, place.lastIndexOf("/"));
    return { line: text.slice(0, offsets.get(place) ?? 0).split("\n").length, message };
  });
}

function offsetsOf(json: string): Map<string, number> {
  const offsets = new Map<string, number>();
  const path: (string | number)[] = [];
  let previous = "";
  for (const { text, end } of jsonTokens(json)) {
    const last = path.at(-1);
    if (text === ":") path.splice(-1, 1, JSON.parse(previous));
    else if (text === "," && typeof last === "number") path.splice(-1, 1, last + 1);
    else if (text === "}" || text === "]") path.pop();
    else if (previous === ":" || typeof last !== "string") offsets.set(toPointer(path), end);
    if (text === "{" || text === "[") path.push(text === "[" ? 0 : "");
    previous = text;
  }
  return offsets;
}

/** Engines give no position for some errors, but give the same error for the text up to that line. */
function firstLineFailing(text: string, message: string): number {
  const lines = text.split("\n");
  const gist = message.split(", ")[0] ?? message;
  if (/end of|EOF/i.test(gist)) return lines.length;
  return (
    lines.findIndex((_, index) => syntaxError(`${lines.slice(0, index + 1).join("\n")}\n`)?.startsWith(gist)) + 1 || 1
  );
}

function syntaxError(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
