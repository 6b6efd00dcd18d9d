import { isObject } from "@/lib/json/value";

const mostShown = 3;
const longestValue = 60;

/** A card's sentence for a tool that brings none: `Write File on files: path "a.txt", content "Hello"`. */
export function summariseCall(action: string, input: unknown): string {
  const entries = Object.entries(isObject(input) ? input : {});
  const shown = entries.slice(0, mostShown).map(([name, value]) => `${name} ${shorten(JSON.stringify(value))}`);
  const more = entries.length > mostShown ? ` and ${entries.length - mostShown} more` : "";
  return entries.length === 0 ? action : `${action}: ${shown.join(", ")}${more}`;
}

/** From the middle, because a path's end says the most. */
function shorten(text: string): string {
  if (text.length <= longestValue) return text;
  return `${text.slice(0, longestValue / 2)}…${text.slice(-longestValue / 2)}`.toWellFormed();
}
