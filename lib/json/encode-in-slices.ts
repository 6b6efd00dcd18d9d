import { createPacer } from "@/lib/pool/slices";
import { isContainer } from "./value";

const sliceCharacters = 64 * 1024;
const encoder = new TextEncoder();

/** True if its JSON is longer than a slice, by a rough count that stops there. */
export function isLarge(value: unknown): boolean {
  const unvisited = [value];
  let length = 0;
  while (unvisited.length > 0 && length <= sliceCharacters) {
    const next = unvisited.pop();
    if (typeof next === "string") length += next.length;
    if (!hasMembers(next)) continue;
    const members = Array.isArray(next) ? next : Object.values(next);
    // A member's name, punctuation and digits come to about this.
    length += members.length * 8;
    if (length <= sliceCharacters) unvisited.push(...members);
  }
  return length > sliceCharacters;
}

const encodings = new WeakMap<object, Promise<Uint8Array[]>>();

/**
 * What `JSON.stringify` would write, as pieces of UTF-8, with others let in between them. Each large part is encoded
 * once, whoever asks and whatever it is inside, so the value must never change afterwards.
 */
export function encodeInSlices(value: object, pace = createPacer()): Promise<Uint8Array[]> {
  const encoding = encodings.get(value) ?? encodeMembers(value, pace);
  encodings.set(value, encoding);
  return encoding;
}

async function encodeMembers(container: object, pace: () => Promise<void>): Promise<Uint8Array[]> {
  const isList = Array.isArray(container);
  const pieces: Uint8Array[] = [];
  let text = isList ? "[" : "{";
  let comma = "";

  async function flush(): Promise<void> {
    pieces.push(encoder.encode(text));
    text = "";
    await pace();
  }

  for (const [key, member] of isList ? container.entries() : Object.entries(container)) {
    const lead = isList ? comma : `${comma}${JSON.stringify(key)}:`;
    if (hasMembers(member) && (encodings.has(member) || isLarge(member))) {
      text += lead;
      await flush();
      pieces.push(...(await encodeInSlices(member, pace)));
    } else {
      const json: string | undefined = JSON.stringify(member);
      if (json === undefined && !isList) continue;
      text += lead + (json ?? "null");
      if (text.length >= sliceCharacters) await flush();
    }
    comma = ",";
  }
  return [...pieces, encoder.encode(text + (isList ? "]" : "}"))];
}

/** A date, or anything else that writes its own JSON, is not taken apart. */
function hasMembers(value: unknown): value is object {
  return isContainer(value) && !("toJSON" in value && typeof value.toJSON === "function");
}
