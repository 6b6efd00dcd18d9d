import { DATE } from "../text/dates";
import { type Passage, split, toPassage } from "../text/passage";
import { anyOf, EMAIL, either, everywhere, GRAMMAR, pattern } from "../text/words";
import { plainLists } from "./plain-lists";

export type Sentence = Passage & { line: number; listed: boolean };

const STREET = anyOf("st street rd road ave avenue lane ln drive blvd boulevard way court place square");
const ASIDE = anyOf(`
  (?:\\p{L}+_)?(?:date|address|phone|time|terms) tel telephone mobile fax sent notes? comments? table room
  (?:ship|deliver|bill)_to status iban account`);
const NUMBERED = anyOf(String.raw`
  ending(?:_in)? week page room suite apt flat dock gate berth net (?<=^|\n|[,.]_)(?:floor|table)`);

/** Numbers that count nothing and cost nothing. */
const NOISE = everywhere(
  either(
    pattern`(?<=^|\n) {0,9}${ASIDE} ?:[^\n\p{Sc}]*(?=\n|$)`,
    /https?:\/\/\S+/,
    EMAIL,
    DATE,
    // Times of day, and days of the month.
    /(?<![\d:])\d\d?(?::\d\d){1,2}(?: ?[ap]m\b)?|\b\d\d? ?[ap]m\b|(?<=the )\d\d?(?:st|nd|rd|th)\b|\b\d\d?\w\w floor/,
    pattern`(?<=${anyOf("before after around by until till")} )\d\d?(?=[,.!?]?(?:\n|$)|[,.!?] )`,
    pattern`(?<=${anyOf("\\p{L}+day called phoned rang collect pickup ready opens closes")} at )\d\d?(?:\.\d\d)?(?![\d.]?\d| each)`,
    // Telephone numbers.
    /\+\d[\d ()-]{8,18}\d|\(?\b(?:\d{3}\)?[ -])?\d{3}-\d{4}\b(?<![a-z]-\d{3}-\d{4})|\b0\d{2,4} ?\d{3,4} ?\d{3,4}\b/,
    pattern`(?<=^|\n|to |at |[,:] )\d{1,5}[a-z]? (?:\p{L}{2,20} ){1,2}${STREET}(?=[,.?\n]|$| ${GRAMMAR})`,
    pattern`${NUMBERED} \d{1,5}[a-f]?\b(?![.,]\d| ?[x×@]| ?\p{Sc}(?! ?\d))`,
    pattern`(?<=${anyOf("to from for")} )${anyOf("building level ward")} \d{1,3}(?=[,.!?]?(?:\n|$)|[,.!?] )`,
    /\bwithin \d\d?(?:[–-]\d\d?)? hours\b/,
  ),
);

const BULLET = either(
  /^\s*(?:[–—*+~-] +|[•·▪◦‣●→✓☐] *)(?:\[[ x]\] )?/,
  pattern`^\s*-(?=\p{L}|\d+ ?x? \p{L})`,
  /^\s*(?:\(?(?:\d{1,4}[.)]|(?:[a-z]|[ivx]{2,4})\))|\d\d?-(?= [^,\d]{1,60}, \d+ \p{L})|(?:item|product|line|pos\.?) \d+ ?[:.–-]) +/u,
);
const ABBREVIATION = anyOf(`
  \\p{L} nos? nr art cat ref qty incl? excl? approx adj amt disc serv tot pcs? pkg doz mrs? ms dr st vol`);
const FULL_STOP = everywhere(pattern`(?:[!?]|\.(?<!${ABBREVIATION}\.))(?= +(?![ :(]|[#¤]~* *$)|$)`);
const RUNS_ON = pattern`(?:${GRAMMAR}|[a-z] \d{1,3})$`;

/** The sentences of a text, less its dates, addresses and the like. */
export function toSentences(text: string): Sentence[] {
  const written = unwrap(plainLists(text).split("\n"));
  const bodies = written.map((line) => line.replace(BULLET, ""));
  // One reading of the whole text is quicker than one of each line, and learns how the text writes its decimals.
  const whole = toPassage(
    bodies
      .map((body) => `${body.trim() || ";"}\n`)
      .join("")
      .replace(NOISE, ";"),
  );
  const lines = split(whole, /\n/g).map(({ piece }) => piece);
  const beginsWithCount = (line: number) => /^#~* ?\p{L}[^,]{0,40}$/u.test(lines[line]?.shape ?? "");
  return lines.flatMap((passage, line) => {
    // Lines that each begin with a count are a list, with or without bullets.
    const isRun = beginsWithCount(line) && (beginsWithCount(line - 1) || beginsWithCount(line + 1));
    const isListed = isRun || bodies[line] !== written[line];
    return split(passage, FULL_STOP).map(({ piece: { text, shape, offset, amounts } }, index) => {
      return { text, shape, offset, amounts, line, listed: isListed && index === 0 };
    });
  });
}

/** Mail programs break long lines, in the middle of an item too. */
function unwrap(lines: string[]): string[] {
  const joined: string[][] = [];
  let previous = "";
  for (const line of lines.map((one) => one.trimEnd())) {
    const isFull = previous.length >= 55 && previous.length <= 100 && !/\t| {2}|[.!?:]$/.test(previous);
    const continues = isFull && (/^[\p{Ll}\p{Sc}(]/u.test(line) || RUNS_ON.test(previous));
    if (continues && !BULLET.test(previous) && !BULLET.test(line)) joined.at(-1)?.push(line);
    else if (line) joined.push([line]);
    previous = line;
  }
  return joined.map((parts) => parts.join(" "));
}
