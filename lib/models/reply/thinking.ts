import type { ReplyPart } from "../model";

// Only a block that opens the reply is thinking. The SDK's middleware would also cut such tags out of extracted data.
const opening = "<think>";
const closing = "</think>";

export function splitThinking(part: ReplyPart): ReplyPart[] {
  if (part.type !== "text") return [part];
  const text = part.text.trimStart();
  const isOpened = text.startsWith(opening);
  // Some chat templates write the opening tag themselves, so that only the closing one arrives, on a line of its own.
  const end = isOpened ? text.indexOf(closing) : text.search(/^<\/think>$/m);
  if (!isOpened && end === -1) return [part];
  const thought = text.slice(isOpened ? opening.length : 0, end === -1 ? undefined : end);
  return [
    { type: "reasoning", text: thought.trim() },
    { ...part, text: end === -1 ? "" : text.slice(end + closing.length).trimStart() },
  ];
}

/** Passes streamed text on, less an opening block of thinking. */
export function hideThinking(write: (delta: string) => void): (delta: string) => void {
  let state: "undecided" | "thinking" | "thought" | "speaking" = "undecided";
  let held = "";
  return (delta) => {
    held += delta;
    if (state === "undecided") {
      if (held.trimStart().startsWith(opening)) state = "thinking";
      else if (!opening.startsWith(held.trimStart())) state = "speaking";
    }
    if (state === "thinking") {
      const end = held.indexOf(closing);
      held = held.slice(end === -1 ? -closing.length : end + closing.length);
      if (end !== -1) state = "thought";
    }
    if (state === "thought") {
      held = held.trimStart();
      if (held) state = "speaking";
    }
    if (state === "speaking") {
      write(held);
      held = "";
    }
  };
}
