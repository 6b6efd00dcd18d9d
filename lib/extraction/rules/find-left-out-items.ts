import type { Span } from "@/lib/money/amount";
import { isIdentifier, isLabelledQuantity, isListNumber, isMultiplier, Stated } from "../evidence/bill/rank-quantity";
import type { Page } from "../evidence/bill/read-page";
import { readRole } from "../evidence/bill/read-role";
import { anyWord, words } from "../evidence/bill/vocabulary";
import { FIELD, NAME } from "../evidence/mask";
import { byStart, countBefore, firstIn, spanAt, spansMatching, startingIn } from "../evidence/spans";
import type { Breach, Reading } from "./check-rules";
import { leftOut } from "./left-out";

const request =
  /\b(?:need|want|send|add|order(?:ed|ing)?|like|take|get|buy|bought|have|bring|include|ship|also)(?: (?:me|us|in|over))?:? $/i;
const joiner = /(?:[,;+&、]|\b(?:and|plus|with|as well as|und|et|y)) ?$/i;
const courtesy =
  anyWord(`please pls thanks? thx cheers regards hi hello dear asap urgent(?:ly)? today tomorrow i we you it
  that the if for to by from at on in as all both no not ok`);

/** Items that the record lacks, noticed without the help of a price. */
export function findLeftOutItems(reading: Reading): Breach[] {
  const { page } = reading;
  const places = [...markedCounts(reading), ...listedPhrases(reading), ...siblingLines(page), ...bareNames(reading)];
  return places.sort(byStart).map((place) => leftOut(page, place, "items"));
}

/** "3x", "Qty: 3", a cell under "Quantity", or a second count of an item that is listed once. */
function markedCounts({ page, bill, matches, isBalanced }: Reading): Span[] {
  const repeats = new Set<Span>();
  const recounts = new Set<Span>();
  for (const [index, match] of matches.entries()) {
    const own = match?.qty.figure && spanAt(page.plots, match.qty.figure.start);
    for (const { figure, quantity } of match?.offers ?? []) {
      const plot = spanAt(page.plots, figure.start);
      const isNear = plot && figure.start < plot.near.end;
      if (plot !== own && isNear && figure.value.eq(bill.items[index]?.qty ?? 1)) repeats.add(figure);
      else if (own && plot !== own && quantity >= Stated.leading && !isBalanced) recounts.add(figure);
      else if (
        isBalanced &&
        isNear &&
        plot === own &&
        quantity < Stated.labelled &&
        figure.start < (match?.price.figure?.start ?? 0)
      )
        repeats.add(figure);
    }
  }
  return page.figures
    .filter(
      (figure) => figure.sort === "plain" && !figure.value.isZero() && !page.used.has(figure) && !repeats.has(figure),
    )
    .filter((figure) => recounts.has(figure) || isLabelledQuantity(figure) || isMultiplier(figure))
    .filter(({ before, after }) => !isBalanced || !readRole(before + after))
    .map(({ start, end, after }) => ({ start, end: end + (/^[^,;(]{0,40}/.exec(after)?.[0].length ?? 0) }));
}

/** "Six wings" or "a charger", where it is asked for or stands in one list with an item. */
function listedPhrases({ page, matches }: Reading): Span[] {
  const { text, figures, plots, sentences, used } = page;
  const counts = figures.filter(
    (figure) =>
      figure.sort === "plain" && !figure.column && !used.has(figure) && !isListNumber(figure) && !isIdentifier(figure),
  );
  const articles = spansMatching(text, /\b(?:an?|another|some)(?= )/gi).filter(({ start }) => !spanAt(figures, start));
  // What lies between an item's name and its figures describes it: "Laptop, 16 GB RAM, $900".
  const described = matches
    .flatMap((match) => {
      const name = match?.name.evidence;
      const end = Math.max(match?.qty.figure?.start ?? 0, match?.price.figure?.start ?? 0);
      return name && end > name.end && end < (spanAt(plots, name.start)?.near.end ?? 0)
        ? [{ start: name.end, end }]
        : [];
    })
    .sort(byStart);

  return [...counts, ...articles].flatMap(({ start, end }) => {
    const sentence = spanAt(sentences, start);
    if (!sentence || spanAt(described, start)) return [];
    const before = text.slice(Math.max(sentence.start, start - 60), start);
    const rest = text.slice(end, Math.min(sentence.end, end + 80));
    const phrase =
      /^(?:[a-z]{0,2}(?: \d+-?\p{L}*)? ['"‘“]?\p{L}[\p{L}\d'’"”/-]*)(?: (?!and\b|plus\b)[\p{L}\d'’"”/-]+){0,5}/iu.exec(
        rest,
      )?.[0];
    if (!phrase || /\([^)]*$/.test(before) || !isGoods(phrase, rest.slice(phrase.length))) return [];

    const isAfterItem =
      (joiner.test(before) && firstIn(plots, { start: sentence.start, end: start }) !== undefined) ||
      (joiner.test(before) && before.includes(NAME));
    const next = plots[countBefore(plots, end)];
    const isBeforeItem =
      next &&
      next.name.start < sentence.end &&
      /^(?:,|,? and|,? plus|;| [&+])$/i.test(text.slice(end + phrase.length, next.start).slice(0, 9)) &&
      isOpenedByCount(page, next);
    const isAskedFor = request.test(before) && isNearItems(page, start);
    const isWith = /\bwith $/i.test(before) && !/\d/.test(text.slice(start, end));
    return !isWith && (isAfterItem || isBeforeItem || isAskedFor) ? [{ start, end: end + phrase.length }] : [];
  });
}

function isGoods(phrase: string, rest: string): boolean {
  const noun = phrase.split(/ (?:for|to|at|by|from|on|in|if|with|please)\b/i)[0] ?? "";
  const isOfItem = noun === phrase && /^ ?['"‘“]?[\ue000\ue001]/.test(rest);
  return (
    noun.trim() !== "" && !isOfItem && !words.notGoods.test(noun) && !readRole(noun) && !/^ (?:is|are|more)$/.test(noun)
  );
}

function isOpenedByCount({ text, figures }: Page, plot: Span): boolean {
  const opening = text.slice(plot.start, plot.start + 12);
  const start = plot.start + opening.length - opening.trimStart().length;
  return spanAt(figures, start) !== undefined || /^\s*(?:an? |some |\ue000)/i.test(opening);
}

/** Small print, far below the last item, asks for things too. */
function isNearItems({ plots }: Page, offset: number): boolean {
  return plots.length === 0 || (offset > (plots[0]?.start ?? 0) - 200 && offset < (plots.at(-1)?.name.end ?? 0) + 200);
}

/** A line next to an item's line, and of the same form: the same bullet, or a number in the same place. */
function siblingLines({ text, lines, figures, used }: Page): Span[] {
  const written = lines.map(({ start, end }) => text.slice(start, Math.min(end, start + 200)).trimEnd());
  const forms = written.map(formsOf);
  return lines.filter((line, index) => {
    const own = written[index] ?? "";
    const isSibling = [index - 1, index + 1].some(
      (other) => written[other]?.includes(NAME) && forms[other]?.some((form) => forms[index]?.includes(form)),
    );
    if (!isSibling || own.includes(NAME) || own.includes(FIELD) || !/\p{L}/u.test(own)) return false;
    const numbers = startingIn(figures, line);
    if (numbers.some((figure) => used.has(figure) || isIdentifier(figure))) return false;
    return !readRole(own) && !words.notGoods.test(own) && !/^\W*(?:please|note|\p{L}+: \p{L})/iu.test(own);
  });
}

function formsOf(line: string): string[] {
  const [, bullet, rest = ""] = /^([-*•–·+>]|\d{1,3}[.)](?= ))?\s*(.*)$/s.exec(line) ?? [];
  return [
    bullet && `bullet ${bullet.replace(/\d+/, "")}`,
    /^(?:[\d½¼¾]|(?:an?|one|two|three|four|five|six|seven|eight|nine|ten|twelve|twenty|half) )/i.test(rest) &&
      "count first",
    /^[\p{L}\ue000]\D*[\s:,|(-]\d{1,4}(?:[.,]\d+)?(?: ?\p{L}{1,8})?\)?$/u.test(rest) && "count last",
    /^[\p{L}\ue000]\D*(?:[\s,;|]{1,20}\d[\d.]*){2,3}$/u.test(rest) && "numbers last",
  ].filter((form) => typeof form === "string");
}

/** "Milk, eggs and bread": in an order with no figures at all, a word or two in the same list. */
function bareNames({ page: { text, used, plots } }: Reading): Span[] {
  if (used.size > 0) return [];
  return plots.flatMap(({ name }) => {
    const [whole = "", next = ""] =
      /^(?:,? and|,) (\p{L}+(?: \p{L}+)??)(?=,| and | please|[.!]|\s*$)/iu.exec(text.slice(name.end, name.end + 50)) ??
      [];
    const end = name.end + whole.length;
    return next && !courtesy.test(next) ? [{ start: end - next.length, end }] : [];
  });
}
