import type { Reading } from "../reading";
import { buying, greetings, owners } from "../text/english";
import { isEveryday, lowerCaseNameAt, nameAt, nameBefore, writeName } from "../text/names";
import { dropWhile, takeWhile } from "../text/runs";
import {
  isMark,
  isNumber,
  isWord,
  markRead,
  meaningOf,
  means,
  type Sheet,
  says,
  textOf,
  type Word,
} from "../text/words";
import { doubt, notUnderstood } from "./doubts";

/** After a `sure` cue the name is the customer's. A `loose` cue stands by others too, and a `place` may be a town. */
export type Introduced = { name: Word[]; strength: "sure" | "loose" | "place" };

/** The few words `before` a cue, nearest first, and those `after` it. `id` ends the document's number. */
type Around = { before: Word[]; after: Word[]; id?: Word; speaksToBuyer: boolean };
type Cue = [Introduced["strength"], (word: Word, around: Around) => boolean];

const shopsMailbox = /^(?:no-?reply|support|help|sales|orders?|service|billing|shop)@/i;
const opensLine = (word: Word | undefined) => word === undefined || word.gap === "cell";
const usesCapitals = (text: string) => /(?<![\dx] )\p{Lu}\p{Ll}/u.test(text);

/** The words after which a customer's name stands, the surest first. */
const labels: Cue[] = [["sure", (word, { after }) => means(word, "buyer") && !means(after[0], "number", "contact")]];
const introductions: Cue[] = [
  ["sure", (word, { before }) => (says(word, "is") && means(before[0], "buyer", "name")) || says(before[0], "behalf")],
  ["sure", (word, { before }) => means(word, "name") && (!isWord(before[0]) || says(before[0], "the your full"))],
  ["loose", (word, { before, id }) => means(word, "from", "to") && before.find((one) => !isMark(one)) === id && !!id],
  ["loose", (word, { before }) => says(word, "for from by") && says(before[0], "order")],
  ["loose", (word) => says(word, "it's its i'm im") || (says(word, "is am") && means(word, "signOff"))],
  ["sure", (word, { speaksToBuyer }) => speaksToBuyer && opensLine(word) && says(word, greetings)],
  ["sure", (word, { after }) => opensLine(word) && says(word, "from") && says(after[0], ":")],
  ["sure", signsOff],
];
const lastResorts: Cue[] = [
  ["place", (word, { after }) => means(word, "shipTo") || (means(word, "contact") && says(after[0], ":"))],
  ["loose", (word, { id, after }) => word === id && !opensLine(after[0])],
];

/** Thanks that open a text are to someone else, and in "3 x Best Bitter" nobody signs. */
function signsOff(word: Word, { before: [previous] }: Around): boolean {
  const isCounted = !opensLine(word) && (isNumber(previous) || says(previous, "x ×"));
  return word.isKnown && word.start > 12 && !isCounted && (means(word, "signOff") || means(previous, "signOff"));
}

/** Everyone whom a word introduces, the likeliest customer first: "ordered by", "this is", "regards". */
export function findIntroduced({ words, text }: Sheet, id: Word | undefined): Introduced[] {
  const isTheirs = (at: number) => meaningOf(words.slice(at, at + 3))("order", "invoice", "paid");
  const speaksToBuyer = words.some((word, at) => says(word, "your") && isTheirs(at));
  const hasCapitals = usesCapitals(text);
  const earlier = (at: number) => words.slice(Math.max(0, at - 8), at);
  const places = words.map((word, at) => ({
    word,
    before: earlier(at).reverse(),
    after: words.slice(at + 1, at + 14),
    id,
    speaksToBuyer,
  }));

  const after = ([strength, isCue]: Cue) =>
    places
      .filter((place) => isCue(place.word, place))
      .map((place): Introduced => {
        const rest = dropWhile(place.after, (word) => isMark(word) && !says(word, ". ?"));
        const [name, plain] = [nameAt(rest), lowerCaseNameAt(rest)];
        const signsInLowerCase = strength === "sure" && plain.at(-1) === words.at(-1);
        return { strength, name: !name[0] && (!hasCapitals || signsInLowerCase) ? plain : name };
      });
  const before = words.map(
    (word, at): Introduced => ({ strength: "loose", name: nameEndingAt(word, earlier(at), hasCapitals) }),
  );
  const found = [
    labels.flatMap(after),
    splitName(words),
    introductions.flatMap(after),
    before,
    lastResorts.flatMap(after),
  ];
  const all = found.flat().filter(({ name }) => name[0]);
  // "It's Ann" may sign as "Ann Lee".
  const [given, family] = all[0]?.name ?? [];
  const fuller = all.find(({ name }) => !family && name[1] && name[0]?.text === given?.text);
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
  if (!says(word, buying)) return [];
  // "Ada Witt from Leeds here"
  const subject = says(earlier.at(-2), "from") ? earlier.slice(0, -2) : earlier;
  const plain = hasCapitals ? [] : nameBefore(subject, lowerCaseNameAt);
  const name = plain.length > 1 ? plain : nameBefore(subject);
  // "Mum wants", "Reception called"
  return name.every(isEveryday) ? [] : name;
}

/** A form may give the name in two fields: "First name: Ada", "Last name: Witt". */
function splitName(words: Word[]): Introduced[] {
  const [given = [], family = []] = ["first given", "last family"].map((which) => {
    const at = words.findIndex((word, index) => says(word, which) && means(words[index + 1], "name"));
    const value = at < 0 ? [] : dropWhile(words.slice(at + 2, at + 6), isMark);
    return takeWhile(value, (word, index) => isWord(word) && (index === 0 || !opensLine(word)));
  });
  return given[0] && family[0] ? [{ name: [...given, ...family], strength: "sure" }] : [];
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

/** A run of unread words that has the form of a name, and that nothing introduces. */
type Stranger = { name: Word[]; isSure: boolean };

/** Whatever else looks like a name is doubted, so that no customer goes missing or is mistaken in silence. */
export function settleCustomer({ introduced, sheet, hasTable, goods }: Clues): Reading<string | null> {
  const strangers = findStrangers(sheet, hasTable);
  const full = strangers.filter(({ name }) => name.length > 1);
  const [chosen] = introduced;
  if (chosen) {
    const { name, strength } = chosen;
    const written = textOf(name);
    const mayBePlace = (one: Introduced) => one.strength === "place" && (one.name[1]?.text.length ?? 0) < 2;
    const isThin = name.length === 1 || (hasTable && strength === "place");
    const rival = [
      ...(strength === "loose" ? introduced.filter((one) => !mayBePlace(one)) : []),
      ...(isThin ? full.filter((one) => !one.name.every(isEveryday)) : []),
    ]
      .map((one) => textOf(one.name))
      .find((other) => !written.includes(other) && !other.includes(written));
    const message = rival ? `The customer may be "${rival}" instead.` : mayBePlace(chosen) && "This may be a place.";
    return { data: writeName(name), doubts: doubt("/customer/name", message) };
  }
  const [first, ...others] = full[0] ? full : [...strangers, ...goods.flatMap(namedIn)];
  // Below a person's name, "Paper Moon Gifts" is their firm.
  const isFirm = (word: Word) => isEveryday(word) || first?.name.some(({ text }) => text === word.text);
  if (first?.isSure && others.every(({ name }) => name.some(isFirm)))
    return { data: writeName(first.name), doubts: [] };
  return { data: null, doubts: notUnderstood("/customer/name", first?.name, "the customer") };
}

/** An item's name or a total's label may hold the customer: "3 colas for Marco". */
function namedIn(words: Word[]): Stranger[] {
  const at = words.findLastIndex((word) => says(word, "for with to"));
  const name = at < 0 ? [] : nameAt(words.slice(at + 1).map((word) => ({ ...word, isRead: false })));
  return name.every(isEveryday) ? [] : [{ name, isSure: false }];
}

function findStrangers({ words, text }: Sheet, hasTable: boolean): Stranger[] {
  const hasCapitals = usesCapitals(text);
  const strangers: Stranger[] = [];
  for (let at = 0; at < words.length; at++) {
    const from = words.slice(at, at + 12);
    const name = hasCapitals || nameAt(from)[0] ? nameAt(from) : lowerCaseNameAt(from);
    if (!name[0]) continue;
    const before = opensLine(name[0]) ? [] : words.slice(Math.max(0, at - 3), at).reverse();
    const after = from[name.length];
    const signs = !isWord(before[0]) && (!after || (says(after, "x") && after === words.at(-1)));
    const isOrdinary = name.every(isEveryday);
    if (mayBeCustomer(name, before, after, hasTable) && (name[1] || !isOrdinary || (signs && !before[0]))) {
      const isHeading = at === 0 && opensLine(after) && (hasTable || name.some(isEveryday));
      const isFor = says(before[0], "for") && (name.length > 1 || !isWord(after));
      const isFull = name.length > 1 && !isHeading && !says(before[0], "to with from");
      const standsOut = hasTable ? signs && !isOrdinary : isFor || (!isOrdinary && (signs || isFull));
      strangers.push({ name, isSure: hasCapitals && standsOut && /^\p{Lu}/u.test(textOf(name)) });
    }
    at += name.length - 1;
  }
  return strangers;
}

/** Whoever is greeted is the seller, and what follows "at", "the" or a number is a shop, a thing or a street. */
function mayBeCustomer(name: Word[], [previous, label]: Word[], after: Word | undefined, hasTable: boolean): boolean {
  const next = opensLine(after) ? undefined : after;
  if (says(previous, greetings, owners, "at on in via a an") || previous?.amount || next?.amount) return false;
  if (name[1]) return !/^\p{Lu}$/u.test(name.at(-1)?.text ?? "") && !(name.some(isEveryday) && means(next, "order"));
  // Above a table, "Source: Kiln" is a note. And any word has a capital at the start of a sentence.
  if (hasTable && says(previous, ":") && !label?.isKnown) return false;
  return (
    /\p{Ll}{2}|\p{Lo}/u.test(textOf(name)) && (isWord(previous) || !isWord(next) || next?.isKnown || says(next, "x"))
  );
}

/** The buyer's address. The shop's own, such as "orders@", counts only where it stands with the customer's name. */
export function findEmail({ lines, words }: Sheet, name: Word[] = []): Reading<string | null> {
  const isHeader = (line: Word[], fields: string) => says(line[0], fields) && says(line[1], ":");
  const isMail = lines.slice(0, 10).some((line) => isHeader(line.words, "from"));
  const isRecipients = (line: Word[]) =>
    isMail && isHeader(line, "to cc bcc") && !line.some((word) => word === name[0]);
  const all = lines.flatMap((line) =>
    isRecipients(line.words) ? [] : line.words.filter(({ kind }) => kind === "email"),
  );
  const personal = all.filter(({ text }) => !shopsMailbox.test(text));
  const from = (name.at(-1) ?? words.find((word) => means(word, "contact")))?.end ?? Number.POSITIVE_INFINITY;
  const chosen = personal[0] ? personal : all.filter(({ start }) => start > from && start < from + 30);
  const [data = null, another] = new Set(chosen.map(({ text }) => text));
  return { data, doubts: doubt("/customer/email", another && "The text has several e-mail addresses.") };
}
