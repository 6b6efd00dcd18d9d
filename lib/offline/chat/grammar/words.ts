/** A pattern for any of the words or phrases, which are split at commas and may hold patterns themselves. */
export function anyOf(list: string): string {
  return `(?:${list
    .trim()
    .split(/\s*,\s+/)
    .join("|")})`;
}

/** Matches wherever one of them does, with the flags of the first. */
export function either(...expressions: [RegExp, ...RegExp[]]): RegExp {
  return new RegExp(expressions.map(({ source }) => source).join("|"), expressions[0].flags);
}

export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

const COURTESY =
  anyOf(`hi, hello, hey, ok, okay, so, and, also, now, then, next, well, please, thanks, thank you, great,
  quick question, (?:can|could|would|will) you, (?:i|we)(?:'?d| would)? (?:like|want|need)(?: you)? to(?: know)?, help me,
  do you know, (?:tell|give|show) me, let me know, just`);
const OPENING = new RegExp(`^(?:${COURTESY}\\b[ ,!.:]*)+`, "i");
const CLOSING = /(?:[ ,]+(?:please|thanks|thank you|for me))*[ ?.!]*$/i;

/** The request without its greetings, pleases and closing punctuation. */
export function withoutCourtesy(text: string): string {
  return text.trim().replace(OPENING, "").replace(CLOSING, "");
}

export function isYes(text: string): boolean {
  return /^(?:y|yes|yeah|yep|yup|sure|ok|okay|fine|go ahead|do it|please do)\b[ ,]*(?:please|do|go ahead|thanks)?[ .!]*$/i.test(
    text,
  );
}
