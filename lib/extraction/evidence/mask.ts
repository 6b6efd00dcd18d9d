import type { Span } from "@/lib/text/spans";
import { byStart } from "@/lib/text/spans";

/** Stand-ins for values already found, so that the "2" and the "and" in "2 in 1 Salt and Pepper Mill" mean nothing. */
export const NAME = "\ue000";
export const FIELD = "\ue001";

/** The text with each span overwritten by a character. Offsets stay as they were. */
export function mask(text: string, spans: Span[], character: string): string {
  let masked = "";
  for (const { start, end } of spans.toSorted(byStart)) {
    if (end <= masked.length) continue;
    masked += text.slice(masked.length, Math.max(start, masked.length));
    masked += character.repeat(end - masked.length);
  }
  return masked + text.slice(masked.length);
}
