// A text box knows only "\n", so saving what it holds would change every "\r\n" of a value.

const lineBreak = /\r\n|\r|\n/g;

/** A value as a text box holds it. */
export function toBoxText(value: string): string {
  return value.replace(lineBreak, "\n");
}

/**
 * The value once its box has come to hold `boxText`. What was not touched keeps its line breaks, and new ones are of
 * the kind that the value has, or else the text that was `pasted`.
 */
export function applyTyping(value: string, boxText: string, pasted = ""): string {
  const ending = (value.match(lineBreak) ?? pasted.match(lineBreak))?.[0] ?? "\n";
  const before = toBoxText(value);
  const shorter = Math.min(before.length, boxText.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === boxText[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === boxText.at(-1 - tail)) tail++;

  const typed = boxText.slice(head, boxText.length - tail).replaceAll("\n", ending);
  const edited = value.slice(0, offsetIn(value, head)) + typed + value.slice(offsetIn(value, before.length - tail));
  // A lone "\r" that comes to stand before a "\n" would make two breaks into one.
  return toBoxText(edited) === boxText ? edited : boxText.replaceAll("\n", ending);
}

function offsetIn(value: string, boxOffset: number): number {
  let offset = 0;
  for (let passed = 0; passed < boxOffset; passed++) offset += value.startsWith("\r\n", offset) ? 2 : 1;
  return offset;
}
