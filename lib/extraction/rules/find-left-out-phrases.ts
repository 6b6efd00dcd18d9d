import type { Span } from "@/lib/text/spans";
import { byStart, countBefore, firstIn, holds, spanAt, spansMatching } from "@/lib/text/spans";
import type { Reading } from "../evidence/bill/match-item";
import { isIdentifier } from "../evidence/bill/rank-quantity";
import type { Page } from "../evidence/bill/read-page";
import { readRole } from "../evidence/bill/read-role";
import { anyWord, words } from "../evidence/bill/vocabulary";

const joint = String.raw`(?:[,;+&、]|\b(?:and|plus|as well as|und|et|y)\b)`;
const afterJoint = new RegExp(`${joint} ?$`, "i");
/** From the end of one phrase to the name in the next: ", 3 large ". */
const intoNextName = new RegExp(
  String.raw`^ ?${joint}(?: and)? ?(?:(?:\d|an? |some )\S* ?|[a-z]+ )?(?:\S+ ){0,3}['"‘“]?$`,
  "i",
);
const request =
  /(?:^(?:and|plus)|\b(?:need|want|send|add|order(?:ed|ing)?|like|take|get|buy|bought|have|bring|include|ship|also)(?: (?:me|us|in|over))?:?) $/i;
/** The words after a count, with any unit: "kg rye flour for Monday". */
const countedWords =
  /^[a-z]{0,2}(?: \d+-?\p{L}*)? ['"‘“]?\p{L}[\p{L}\d'’"”/-]*(?: (?!and\b|plus\b)[\p{L}\d'’"”/-]+){0,5}/iu;
const bareWordBefore = /(?<= )(\p{Ll}{3,})(?:,? and|,) $/u;
const bareWordsAfter = /^(?:,? and|,) (\p{L}+(?: \p{L}+)??)(?=,| and | please|[.!]|\s*$)/iu;
const courtesy = anyWord(`
  please pls thanks? thx cheers regards hi hello dear team there morning afternoon asap urgent(?:ly)? today
  tomorrow i we you it that the if for to by from at on in as all both no not ok need want would`);

/** Goods that a sentence asks for, or lists beside an item: "six wings", "a charger". */
export function findLeftOutPhrases(reading: Reading): Span[] {
  const { page } = reading;
  const { text, figures, sentences, used } = page;
  const counts = figures.filter((one) => one.sort === "plain" && !one.column && !used.has(one) && !isIdentifier(one));
  const articles = spansMatching(text, /\b(?:an?|another|some)(?= )/gi).filter(
    ({ start }) => !spanAt(figures, start) && !spanAt(figures, start - 2),
  );
  const descriptions = descriptionsIn(reading);

  const phrases = [...counts, ...articles].flatMap(({ start, end }) => {
    const sentence = spanAt(sentences, start);
    if (!sentence || spanAt(descriptions, start) || announcesItems(page, start, sentence)) return [];
    const after = text.slice(end, Math.min(sentence.end, end + 80));
    const counted = countedWords.exec(after)?.[0];
    if (!counted) return [];
    const phrase = { start, end: end + counted.length };
    return isListed(page, phrase, sentence) && isGoods(counted, after.slice(counted.length)) ? [phrase] : [];
  });
  return [...phrases, ...bareNames(page)];
}

/** What lies between an item's name and its figures describes it: "Laptop, 16 GB RAM, $900". */
function descriptionsIn({ page, matches }: Reading): Span[] {
  const spans = matches.flatMap((match) => {
    const end = Math.max(match?.qty.figure?.start ?? -1, match?.price.figure?.start ?? -1);
    const plot = spanAt(page.plots, end);
    return plot && end > plot.name.end && holds(plot.near, end) ? [{ start: plot.name.end, end }] : [];
  });
  return spans.sort(byStart);
}

/** "I need some parts for the workshop:" is about the items that follow, and is none of them. */
function announcesItems({ text, names: [first] }: Page, start: number, sentence: Span): boolean {
  if (!first || first.start < start) return false;
  const words = text.slice(start, Math.min(first.start, sentence.end, start + 120));
  return /^some /i.test(words) ? first.start >= sentence.end || words.includes(":") : /^an? [^,\d]+:/i.test(words);
}

function isListed({ text, plots, names }: Page, phrase: Span, sentence: Span): boolean {
  const before = text.slice(Math.max(sentence.start, phrase.start - 40), phrase.start);
  if (before.lastIndexOf("(") > before.lastIndexOf(")")) return false;
  if (afterJoint.test(before) && firstIn(names, { start: sentence.start, end: phrase.start })) return true;

  const next = firstIn(names, { start: phrase.end, end: Math.min(sentence.end, phrase.end + 60) });
  const between = next && text.slice(phrase.end, next.start);
  if (between && intoNextName.test(between) && !courtesy.test(between)) return true;

  // Small print, far from any item, asks for things too.
  const isNearItems = countBefore(plots, phrase.end + 200) > countBefore(plots, phrase.start - 400);
  return request.test(before) && (isNearItems || plots.length === 0);
}

function isGoods(counted: string, rest: string): boolean {
  const [noun = ""] = counted.split(/ (?:for|to|at|by|from|on|in|if|with|please|is|are|this|next)\b/i);
  const leadsToName = noun === counted && /^ ?['"‘“]?[\ue000\ue001]/.test(rest);
  return noun.trim() !== "" && !leadsToName && !words.notGoods.test(noun) && !readRole(noun);
}

/** "Milk, eggs and bread": in an order with no figures at all, a word or two in the same list. */
function bareNames({ text, used, names }: Page): Span[] {
  if (used.size > 0) return [];
  return names.flatMap((name) => {
    const [whole = "", next = ""] = bareWordsAfter.exec(text.slice(name.end, name.end + 50)) ?? [];
    const [upToName = "", last = ""] = bareWordBefore.exec(text.slice(Math.max(0, name.start - 30), name.start)) ?? [];
    const places = [
      { start: name.start - upToName.length, end: name.start - upToName.length + last.length },
      { start: name.end + whole.length - next.length, end: name.end + whole.length },
    ];
    return places.filter(({ start, end }) => end > start && !courtesy.test(text.slice(start, end)));
  });
}
