import type { Reading } from "../reading";
import { owners, titles } from "../text/english";
import { isEveryday, lowerCaseNameAt, nameAt, nameBefore, writeName } from "../text/names";
import {
  isIn,
  isMark,
  isWord,
  markRead,
  meaningOf,
  means,
  type Sheet,
  says,
  takeWhile,
  textOf,
  type Word,
} from "../text/words";

/** After a `sure` cue the name is the customer's. A `loose` cue stands by others too, and a `place` may be a town. */
export type Introduced = { name: Word[]; strength: "sure" | "loose" | "place" };

/** A cue is tested on each word. `before` holds the few words before it, nearest first, and `after` those after it. */
type Cue = (word: Word, around: { before: Word[]; after: Word[]; id?: Word; speaksToBuyer: boolean }) => boolean;

const opensLine = (word: Word | undefined) => word === undefined || word.gap === "cell";
const isGreeting = (word: Word | undefined) => says(word, "hi", "hello", "hey", "dear", "morning", "hallo", "ciao");
const isBuyerVerb = (word: Word | undefined) =>
  says(
    word,
    "here",
    "ordered",
    "orders",
    "placed",
    "bought",
    "wants",
    "needs",
    "requested",
    "called",
    "rang",
    "phoned",
  );

/** The words after which a customer's name stands, the surest first. */
const cues: [Introduced["strength"], Cue][] = [
  ["sure", (word, { after }) => means(word, "buyer") && !means(after[0], "number", "contact")],
  ["sure", (word, { before }) => (says(word, "is") && means(before[0], "buyer", "name")) || says(before[0], "behalf")],
  [
    "sure",
    (word, { before, after }) =>
      means(word, "name") && !means(before[0], "description") && (says(after[0], ":") || !isWord(before[0])),
  ],
  ["loose", (word, { before, id }) => means(word, "from", "to") && before.find((one) => !isMark(one)) === id && !!id],
  ["loose", (word, { before }) => says(word, "for", "from", "by") && says(before[0], "order")],
  ["loose", (word) => says(word, "it's", "its", "i'm", "im") || (says(word, "is", "am") && means(word, "signOff"))],
  ["sure", (word, { speaksToBuyer }) => speaksToBuyer && opensLine(word) && isGreeting(word)],
  ["sure", (word, { after }) => opensLine(word) && says(word, "from") && says(after[0], ":")],
  // Thanks that open a text are to someone else.
  [
    "sure",
    (word, { before }) =>
      (means(word, "signOff") || means(before[0], "signOff")) &&
      word.start > 12 &&
      word.isKnown &&
      (opensLine(word) || !(before[0]?.amount || says(before[0], "x", "×"))),
  ],
  ["place", (word, { after }) => means(word, "shipTo") || (means(word, "contact") && says(after[0], ":"))],
  ["loose", (word, { id, after }) => word === id && !opensLine(after[0])],
];

/** The customer whom a word introduces: "ordered by", "this is", "regards". */
export function takeIntroduced({ words, text }: Sheet, id: Word | undefined): Introduced[] {
  const speaksToBuyer = words.some(
    (word, at) => says(word, "your") && meaningOf(words.slice(at, at + 3))("order", "invoice", "paid"),
  );
  const hasCapitals = /(?<![\dx] )\p{Lu}\p{Ll}/u.test(text);
  const found = cues.map((): Introduced[] => []);
  const named: Introduced[] = [];
  for (const [at, word] of words.entries()) {
    const [earlier, after] = [words.slice(Math.max(0, at - 8), at), words.slice(at + 1, at + 14)];
    const around = { before: earlier.toReversed(), after, id, speaksToBuyer };
    for (const [rank, [strength, isCue]] of cues.entries()) {
      if (!isCue(word, around)) continue;
      const rest = after.slice(takeWhile(after, (one) => isMark(one) && !says(one, ".", "?")).length);
      const isPlain = !hasCapitals || (strength === "sure" && lowerCaseNameAt(rest).at(-1) === words.at(-1));
      const name = [nameAt(rest), isPlain ? lowerCaseNameAt(rest) : []].find(({ length }) => length > 0);
      if (name) found[rank]?.push({ name, strength });
    }
    const name = nameEndingAt(word, earlier, hasCapitals);
    if (name.length > 0) named.push({ name, strength: "loose" });
  }
  const [byBuyer = [], ...others] = found;
  const all = [...byBuyer, ...splitName(words), ...others.slice(0, -2).flat(), ...named, ...others.slice(-2).flat()];
  // "It's Ann" may sign as "Ann Lee".
  const [first] = all;
  const fuller = all.find(({ name }) => first?.name.length === 1 && name[1] && name[0]?.text === first.name[0]?.text);
  return fuller ? [fuller, ...all] : all;
}

/** A name may be known by what follows it: "Ada Witt ordered", "Ada's order", or her e-mail address. */
function nameEndingAt(word: Word, earlier: Word[], hasCapitals: boolean): Word[] {
  if (means(word, "order") && earlier.at(-1)?.lower.endsWith("'s")) return nameBefore(earlier);
  if (word.kind === "email") {
    const upTo = earlier.slice(0, earlier.findLastIndex((one) => !isMark(one) && !means(one, "contact")) + 1);
    const nearest = nameBefore(upTo);
    // In a signature, a firm or a post may stand between a person and their address.
    const above = nameBefore(upTo.slice(0, upTo.length - nearest.length));
    const shared = (name: Word[]) => name.filter(({ lower }) => word.lower.split("@")[0]?.includes(lower)).length;
    const mayBePerson = above.length > 1 && (!above.some(isEveryday) || nearest.some(isEveryday));
    return mayBePerson && shared(above) > shared(nearest) ? above : nearest;
  }
  if (!isBuyerVerb(word)) return [];
  // "Ada Witt from Leeds here"
  const subject = says(earlier.at(-2), "from") ? earlier.slice(0, -2) : earlier;
  const plain = hasCapitals ? [] : nameBefore(subject, lowerCaseNameAt);
  const name = plain.length > 1 ? plain : nameBefore(subject);
  // "Mum wants", "Reception called"
  return name.every(isEveryday) ? [] : name;
}

/** A form may give the name in two fields: "First name: Ada", "Last name: Witt". */
function splitName(words: Word[]): Introduced[] {
  const [given, family] = [
    ["first", "given"],
    ["last", "family"],
  ].map((which) => {
    const at = words.findIndex((word, index) => says(word, ...which) && means(words[index + 1], "name"));
    const value = at < 0 ? [] : words.slice(at + 2, at + 6).filter((word) => !says(word, ":"));
    return takeWhile(value, (word, index) => isWord(word) && (index === 0 || !opensLine(word)));
  });
  return given?.[0] && family?.[0] ? [{ name: [...given, ...family], strength: "sure" }] : [];
}

/** Marks each mention of the name as read, but for one that begins an item's: "1x Paul Smith Scarf". */
export function markMentions({ words }: Sheet, name: Word[]): void {
  markRead(name);
  for (const at of words.keys()) {
    const mention = words[at]?.text === name[0]?.text ? nameAt(words.slice(at, at + 10)) : [];
    if (textOf(mention) === textOf(name)) markRead(mention);
  }
}

type Clues = { introduced: Introduced[]; sheet: Sheet; hasTable: boolean; goods: Word[][] };

/** Whatever else looks like a name is doubted, so that no customer goes missing or is mistaken in silence. */
export function settleCustomer({ introduced, sheet, hasTable, goods }: Clues): Reading<string | null> {
  const strangers = findStrangers(sheet, hasTable);
  const reading = (name: Word[] | undefined, message?: string | false): Reading<string | null> => ({
    data: name ? writeName(name) : null,
    doubts: message ? [{ pointer: "/customer/name", message }] : [],
  });
  const [chosen] = introduced;
  if (chosen) {
    const { name, strength } = chosen;
    const isOther = (other: Word[]) => !textOf(name).includes(textOf(other)) && !textOf(other).includes(textOf(name));
    const isThin = name.length === 1 || (hasTable && strength === "place");
    const rival = [
      ...(strength === "loose" ? introduced.filter((one) => one.strength !== "place" || one.name[1]) : []),
      ...(isThin ? strangers.filter((one) => one.name.length > 1 && !one.name.every(isEveryday)) : []),
    ].find((one) => isOther(one.name));
    const signer = strength === "place" ? strangers.find(({ isSure }) => isSure) : undefined;
    if (rival)
      return reading((signer ?? chosen).name, `The customer may be "${textOf(signer ? name : rival.name)}" instead.`);
    return reading(
      name,
      strength === "place" && (name.at(-1)?.text.length === 1 || !name[1]) && "This may be a place.",
    );
  }
  const full = strangers.filter(({ name }) => name.length > 1);
  const [first, ...others] = full.length > 0 ? full : [...strangers, ...goods.flatMap(namedIn)];
  if (!first) return reading(undefined);
  // Below a person's name, "Paper Moon Gifts" is their firm.
  const isAlone = others.every(({ name }) =>
    name.some((word) => isEveryday(word) || textOf(first.name).includes(word.text)),
  );
  if (first.isSure && isAlone) return reading(first.name);
  return reading(undefined, `"${textOf(first.name)}" was not understood, and may be the customer.`);
}

type Stranger = { name: Word[]; isSure: boolean };

/** An item's name or a total's label may hold the customer: "3 colas for Marco". */
function namedIn(words: Word[]): Stranger[] {
  const at = words.findLastIndex((word) => says(word, "for", "with", "to"));
  const name = at < 0 ? [] : nameAt(words.slice(at + 1).map((word) => ({ ...word, isRead: false })));
  return name.every(isEveryday) ? [] : [{ name, isSure: false }];
}

/** The runs of unread words that have the form of a name, and that nothing introduces. */
function findStrangers({ words, text, lines }: Sheet, hasTable: boolean): Stranger[] {
  const hasCapitals = /(?<![\dx] )\p{Lu}\p{Ll}/u.test(text);
  const strangers: Stranger[] = [];
  for (let at = 0; at < words.length; at++) {
    const from = words.slice(at, at + 12);
    const name = hasCapitals || nameAt(from)[0] ? nameAt(from) : lowerCaseNameAt(from);
    const [first] = name;
    if (!first) continue;
    const earlier = words.slice(Math.max(0, at - 3), at);
    const [before, after] = [opensLine(first) ? undefined : earlier.at(-1), from[name.length]];
    at += name.length - 1;
    // Whoever is greeted is the seller, and what follows "at", "the" or a number is a shop, a thing or a street.
    const isAddress = (after?.amount && !opensLine(after)) || (name.at(-1)?.text.length === 1 && hasCapitals);
    const isElse =
      isIn(before, owners) || says(before, "at", "on", "in", "via", "a", "an") || before?.amount || isAddress;
    // Above a table, "Source: Kiln" is a note.
    const isNote = hasTable && !name[1] && says(before, ":") && !earlier.at(-2)?.isKnown;
    if (isGreeting(before) || isElse || isNote) continue;
    const isFor = says(before, "for");
    const isSignature = !isWord(before) && (!after || (says(after, "x") && after === words.at(-1)));
    const isOrdinary = name.every((word) => isEveryday(word) || isIn(word, titles));
    if (name.length > 1) {
      const isHeading =
        first === words[0] && name.length === lines[0]?.words.length && (hasTable || name.some(isEveryday));
      const mayBePlace = says(before, "to", "with") || (says(before, "from") && meaningOf(earlier)("request"));
      const isTitle = name.some(isEveryday) && !isFor && !opensLine(after) && means(after, "order", "invoice");
      if (!isTitle)
        strangers.push({
          name,
          isSure: hasCapitals && (!hasTable || isSignature) && !isHeading && !mayBePlace && (isFor || !isOrdinary),
        });
    } else if ((!isOrdinary || (isSignature && opensLine(first))) && /\p{Ll}{2}|\p{Lo}/u.test(first.text)) {
      const isSure =
        hasCapitals && !isOrdinary && !/\p{Lo}/u.test(first.text) && (isSignature || (isFor && !isWord(after)));
      if (isSure || isWord(before) || !isWord(after) || after?.isKnown || opensLine(after))
        strangers.push({ name, isSure });
    }
  }
  return strangers;
}

/** The buyer's address. The shop's own, such as "orders@", counts only where it stands with the customer's name. */
export function findEmail({ lines, words }: Sheet, name: Word[] = []): Reading<string | null> {
  const isHeader = (line: Word[], ...labels: string[]) => says(line[0], ...labels) && says(line[1], ":");
  const isMail = lines.slice(0, 10).some((line) => isHeader(line.words, "from"));
  const all = lines
    .filter(
      (line) => !isMail || !isHeader(line.words, "to", "cc", "bcc") || name.some((word) => line.words.includes(word)),
    )
    .flatMap((line) => line.words.filter(({ kind }) => kind === "email"));
  const personal = all.filter(
    ({ text }) => !/^(?:no-?reply|support|help|sales|orders?|service|billing|shop)@/i.test(text),
  );
  const from = name.at(-1)?.end ?? words.find((word) => means(word, "contact"))?.end ?? Number.POSITIVE_INFINITY;
  const chosen = personal.length > 0 ? personal : all.filter(({ start }) => start > from && start < from + 30);
  const [data = null, another] = new Set(chosen.map(({ text }) => text));
  return {
    data,
    doubts: another ? [{ pointer: "/customer/email", message: "The text has several e-mail addresses." }] : [],
  };
}
