import { DATE } from "../text/dates";
import { type Passage, split, toPassage } from "../text/passage";
import { anyOf, EMAIL, everywhere, GRAMMAR, pattern } from "../text/words";

export type Sentence = Passage & { line: number; listed: boolean };

const STREET = anyOf("st street rd road ave avenue lane ln drive blvd boulevard way court place square");
const ASIDE_LABEL = anyOf(`
  (?:\\p{L}+_)?(?:date|address|phone|time|terms) tel telephone mobile fax subject sent notes? comments? table room
  (?:ship|deliver|bill)_to status iban account`);

/** Numbers that count nothing and cost nothing. */
const NOISE = everywhere(
  pattern`${[
    String.raw`(?<=^|\n) {0,9}${ASIDE_LABEL} ?:[^\n$€£]*(?=\n|$)`,
    String.raw`https?://\S+`,
    EMAIL.source,
    DATE.source,
    String.raw`(?<![\d:])\d\d?(?::\d\d){1,2}(?: ?[ap]m\b)?|\b\d\d? ?[ap]m\b|\b\d\d?(?:st|nd|rd|th)\b(?= ?[.,\n]| floor)`,
    String.raw`\+\d[\d ()-]{8,18}\d|\(?\b\d{3}\)?[ -]\d{3}-\d{4}\b|\b555-\d{4}\b|\b0\d{2,4} ?\d{3,4} ?\d{3,4}\b`,
    String.raw`(?<=(?:^|\n|to |at |[,:] ))\d{1,5}[a-z]? (?:\p{L}{2,20} ){1,2}${STREET}(?=[,.\n]|$)`,
    String.raw`${anyOf("ending(?:_in)? room suite apt flat floor table dock gate net")} \d{1,5}(?![\d.,]\d)\b`,
  ].join("|")}`,
);

const BULLET =
  /^\s*(?:[-–—*+] +|[•·▪◦‣●→✓☐] *|-(?=\p{L}|\d+ ?x? \p{L})|\(?(?:\d{1,4}|[a-z])[.)] +|item \d+ ?[:.–-] +)(?:\[[ x]\] )?/iu;
const ABBREVIATION = anyOf(
  "\\p{L} no nr art ref qty incl? excl? approx adj amt disc serv tot pcs? pkg doz mrs? ms dr st vol",
);
const FULL_STOP = everywhere(pattern`(?:[!?]|\.(?<!${ABBREVIATION}\.))(?= +(?![ :(]|[#¤]~* *$)|$)`);
const RUNS_ON = pattern`(?:${GRAMMAR}|\d)$`;

/** The sentences of a text, less its dates, addresses and the like. */
export function toSentences(text: string): Sentence[] {
  return unwrap(text.replace(NOISE, ";").split("\n")).flatMap((written, line) => {
    const body = written.replace(BULLET, "");
    return split(toPassage(body.trim()), FULL_STOP).map(({ piece }, index) => ({
      ...piece,
      line,
      listed: index === 0 && body !== written,
    }));
  });
}

/** Mail programs break long lines, in the middle of an item too. */
function unwrap(lines: string[]): string[] {
  const joined: string[][] = [];
  let previous = "";
  for (const line of lines.map((one) => one.trimEnd())) {
    const isFull =
      previous.length >= 55 && previous.length <= 100 && !/\t| {2}|[.!?:]$/.test(previous) && !BULLET.test(previous);
    const continues = /^\p{Ll}/u.test(line) || (RUNS_ON.test(previous) && !/[\d\p{Sc}]{2}$/u.test(previous));
    if (isFull && continues && !BULLET.test(line)) joined.at(-1)?.push(line);
    else if (line) joined.push([line]);
    previous = line;
  }
  return joined.map((parts) => parts.join(" "));
}
