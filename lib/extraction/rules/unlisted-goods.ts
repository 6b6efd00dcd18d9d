import { byStart, firstIn, holds, type Span, spanAt, startingIn } from "@/lib/text/spans";
import type { BillEvidence } from "../evidence/bill/check-bill";
import { isIdentifier } from "../evidence/bill/cues";
import { roleOf } from "../evidence/bill/figures";
import { cellAt, isTabular } from "../evidence/layout";
import type { Source } from "../evidence/source";
import { jointsIn } from "../evidence/stretches";
import { meaningOf, means, termBefore, textOf } from "../evidence/words";

/** Small print, far from any item, asks for things too. */
const reach = 350;

/** Goods that prose asks for, or lists beside an item: "six wings", "a charger", the eggs in "milk, eggs and tea". */
export function findUnlistedGoods(evidence: BillEvidence): Span[] {
  const { source, mentions, figures, claimed } = evidence;
  const around = {
    start: (mentions[0]?.start ?? 0) - reach,
    end: (mentions.at(-1)?.end ?? source.text.length) + reach,
  };
  const described = describedIn(evidence);
  const isItem = (clause: Span | undefined) => clause !== undefined && firstIn(mentions, clause) !== undefined;

  return startingIn(source.sentences(), around).flatMap((sentence) => {
    const line = cellAt(source.layout, sentence.start)?.line;
    const clauses = line && !isTabular(line) ? clausesOf(source, sentence) : [];
    return clauses.flatMap((clause, at) => {
      const isTaken = startingIn(figures, clause).some((figure) => claimed.has(figure) || figure.role);
      if (isItem(clause) || isTaken || spanAt(described, clause.end - 1)) return [];
      const isListed = isItem(clauses[at - 1]) || isItem(clauses[at + 1]);
      return (
        countedGoods(evidence, clause, isListed, isItem(clauses[at + 1])) ??
        (isListed ? bareGoods(evidence, clause) : undefined) ??
        []
      );
    });
  });
}

function clausesOf(source: Source, { start, end }: Span): Span[] {
  const joints = [{ start, end: start }, ...jointsIn(source, { start, end }), { start: end, end }];
  const clauses = joints.slice(1).map((joint, at) => ({ start: joints[at]?.end ?? start, end: joint.start }));
  return clauses.filter((clause) => /\S/.test(textOf(source, clause)));
}

/** A count or "a" that opens an entry of the list, leads into the next, or follows a request, with goods after it. */
function countedGoods(
  { source, figures, mentions, values }: BillEvidence,
  clause: Span,
  isListed: boolean,
  leadsList: boolean,
): Span | undefined {
  const numbers = startingIn(figures, clause).filter(
    (figure) => figure.sort === "plain" && !isIdentifier(source, figure),
  );
  const articles = startingIn(source.terms(), clause).filter(({ concepts }) => concepts.has("article"));
  for (const { start, end } of [...numbers, ...articles].sort(byStart).slice(0, 4)) {
    const lead = source.text.slice(clause.start, start);
    const opens = /(?:^|[:–-] )\s*$/.test(lead) && (isListed || means(termBefore(source, start)?.concepts, "and"));
    const words = { start: end, end: clause.end };
    // "I need some parts for the workshop:" is about the items that follow, and is none of them.
    const announces = textOf(source, words).includes(":") && start < (mentions[0]?.start ?? 0);
    const endsClause =
      leadsList &&
      /^(?: [\p{L}-]+){1,4} ?$/u.test(textOf(source, words)) &&
      !means(meaningOf(source, words), "filler", "to");
    const isAsked =
      opens || (endsClause && spanAt(figures, start)) || means(termBefore(source, start)?.concepts, "request");
    if (isAsked && !announces && !spanAt(values, end + 1) && namesGoods(source, words))
      return { start, end: clause.end };
  }
  // "Green tea (2), honey (1)"
  const endsInCount = /(?:^|:)\s*\p{L}[\p{L} ]*(?: \(| x ?)\d+\)?\s*$/u.test(textOf(source, clause));
  return isListed && endsInCount && numbers.length > 0 ? clause : undefined;
}

/** In an order with no figures at all, a word or two in the same list. */
function bareGoods({ source, claimed, values }: BillEvidence, clause: Span): Span | undefined {
  const request = startingIn(source.terms(), clause).findLast(({ concepts }) => concepts.has("request"));
  const words = { start: request?.end ?? clause.start, end: clause.end };
  const isBare = /^:?\s*\p{Ll}\p{L}{2,}(?: \p{L}+)?(?: please)?[\s.?!]*$/u.test(textOf(source, words));
  return claimed.size === 0 && isBare && !firstIn(values, words) && namesGoods(source, words) ? words : undefined;
}

/** What lies between an item's name and its figures describes it: "Laptop, 16 GB RAM, $900". */
function describedIn({ rows }: BillEvidence): Span[] {
  const spans = rows.flatMap((row) => {
    const end = Math.max(row?.qty?.figure.start ?? -1, row?.price?.figure.start ?? -1);
    return row && end > row.stretch.name.end && holds(row.stretch.near, end)
      ? [{ start: row.stretch.name.end, end }]
      : [];
  });
  return spans.sort(byStart);
}

/** The words up to the first small one are goods, unless they are of time, people, money or paperwork. */
function namesGoods(source: Source, words: Span): boolean {
  const small = startingIn(source.terms(), words).find(({ concepts }) =>
    means(concepts, "filler", "to", "from", "shipTo", "signOff"),
  );
  const noun = { start: words.start, end: Math.min(small?.start ?? words.end, words.start + 50) };
  const meaning = meaningOf(source, noun);
  const isOtherThing = roleOf(meaning) || means(meaning, "notGoods", "order", "quote", "invoice", "description");
  return /\p{L}{3}/u.test(textOf(source, noun)) && !isOtherThing;
}
