import type { Issue } from "@/lib/errors";
import { grammar } from "../text/english";
import { isPrice, markRead, meaningOf, means, type Sheet, says, textOf, type Word } from "../text/words";

import type { Charge } from "./charges";
import { pickCurrency } from "./currency";
import { doubt, doubtItems, doubtLeftovers, notUnderstood } from "./doubts";
import { asks, type Group, gatherItems } from "./gather-items";
import type { Item } from "./item";
import { toSentences } from "./sentences";
import { doubtAmount, pickTotal, settle } from "./settle";
import type { takeTables } from "./tables";

type Parts = ReturnType<typeof gatherItems> & { rows: Item[]; total: Charge | undefined };

/** A text with this many lines that are not understood is a page or a receipt, whatever else it holds. */
const mostUnreadLines = 14;

/** The items, adjustments, total and currency, given what was taken from the tables. */
export function readBill(sheet: Sheet, { items: rows, facts, strays }: ReturnType<typeof takeTables>) {
  const gathered = gatherItems(toSentences(sheet.lines));
  const stated = facts.find(({ role }) => role === "total")?.words.find(({ amount }) => amount);
  const parts = withTotal({ ...gathered, rows, total: pickTotal(gathered.charges) ?? (stated && asTotal(stated, [])) });
  const { goods, charges, unread, total } = parts;
  const drafts = itemsOf(parts);
  const settled = settle(drafts, charges, total);
  const { isConfirmed } = settled;

  const labels = charges.flatMap(({ word, label }) => [word, ...label]);
  markRead([...labels, ...(total ? [total.word, ...total.label] : [])]);
  if (!rows[0]) markRead(goods.flatMap(({ phrases }) => phrases.flatMap(({ used }) => used)));
  const amounts = [total, ...drafts.flatMap(({ prices }) => prices)].map((one) => one?.word?.amount);
  const currency = pickCurrency(sheet.text, amounts, sheet.language);
  const summary = { total: total?.value.toNumber() ?? null, currency: currency.data };
  const wording = [...drafts.map(({ name }) => name), total?.sentence.words ?? []];

  // Better no items than junk: amid clutter, only counted items that make the total are kept.
  const leftOver = rows[0] ? [...goods, ...unread] : unread;
  const isPage = !rows[0] && new Set(unread.map(({ phrases }) => phrases[0].sentence.line)).size > mostUnreadLines;
  const isCluttered =
    isPage || meaningOf(labels)("change") || (!rows[0] && unread.filter(({ item }) => item.prices[0]).length > 1);
  if (total && isCluttered && !(isConfirmed && drafts.every((item) => item.qty && !item.doubt))) {
    const doubts = doubt("/items", "Reading the items of this text needs a language model.");
    return { data: { items: [], ...summary }, doubts, drafts: [], wording: [], isClutter: true };
  }

  const items = drafts.map(({ sku, name, qty }, at) => ({
    sku: sku ?? null,
    name: textOf(name) || (sku ?? ""),
    qty: qty?.toNumber() ?? 1,
    price: settled.prices[at]?.toNumber() ?? null,
  }));
  const adjustments = settled.adjustments.map(({ kind, amount }) => ({ kind, amount: amount.toNumber() }));
  const dropsTax =
    charges.some(({ kind, value }) => kind === "tax" && !value.isZero()) &&
    !adjustments.some(({ kind }) => kind === "tax");
  const outside = rows[0] && goods.map(({ phrases }) => phrases[0]).find(({ item, words }) => item.qty && asks(words));
  const doubts = [
    ...doubtItems(drafts, { isConfirmed, areRows: rows.length > 0 }),
    ...notUnderstood(
      "/items",
      strays.find((words) => !words.some(({ isRead }) => isRead)),
      "part of the row above it",
    ),
    ...notUnderstood("/items", outside?.words, "an item outside the table"),
    ...doubt("", isPage && "Much of this text was not understood. Reading all of it needs a language model."),
    ...doubt(
      "/adjustments",
      dropsTax && !meaningOf(sheet.words)("included", "gross") && "Nothing says that the tax is in the prices.",
    ),
    ...(isConfirmed ? [] : doubtLeftovers(sheet.text, goods, leftOver)),
    ...(settled.makesTotal ? [] : doubtTotal(parts)),
    ...(amounts.every((amount) => amount?.isOpen) && settled.makesTotal ? doubtAmount(total?.word, "/total") : []),
    ...doubt(
      "/adjustments",
      !isConfirmed && settled.outweighsGoods && "A charge is larger than the goods, and may be the total.",
    ),
    ...currency.doubts,
  ];
  return {
    data: { items, ...(adjustments[0] && { adjustments }), ...summary },
    doubts,
    drafts,
    wording,
    isClutter: false,
  };
}

function itemsOf({ rows, goods }: Parts): Item[] {
  return rows[0] ? rows : goods.map(({ item }) => item);
}

function asTotal(word: Word, label: Word[]): Charge | undefined {
  const sentence = { words: label, line: 0, isListed: false };
  return word.amount && { kind: "total", word, value: word.amount.value, label, sentence };
}

/**
 * People give a total in countless ways: "I'll send you the $34", "Owes $48". Where nothing is called the total, the
 * text's last or first amount is one if the items add up to it.
 */
function withTotal(parts: Parts): Parts {
  if (parts.total) return parts;
  const groups = [...parts.goods, ...parts.unread];
  const prices = [...parts.charges, ...groups.flatMap(({ item }) => item.prices)].flatMap(
    ({ word }) => (isPrice(word) && word) || [],
  );
  const inOrder = prices.toSorted((a, b) => a.start - b.start);
  for (const word of new Set([...inOrder.slice(-1), ...inOrder.slice(0, 1)])) {
    const charge = parts.charges.find((one) => one.word === word);
    const group = groups.find(({ item }) => item.prices.some((price) => price.word === word));
    const reading = charge ? chargeAsTotal(parts, charge) : group && priceAsTotal(parts, group, word);
    if (!reading?.total) continue;
    const items = itemsOf(reading);
    // "You paid $35" and "$110 for both", where nothing has a price of its own.
    const isLumpSum = items.length > 1 && items.every((item) => !item.prices[0]) && isForEverything(reading.total);
    if (isLumpSum || settle(items, reading.charges, reading.total).makesTotal) return reading;
  }
  return parts;
}

function isForEverything({ label }: Charge): boolean {
  return meaningOf(label)("forAll") || (says(label.at(-1), "paid") && !meaningOf(label)("settled"));
}

function chargeAsTotal(parts: Parts, charge: Charge): Parts | undefined {
  const mayBeTotal =
    charge.kind === "payment" ||
    charge.kind === "remark" ||
    (charge.kind === "subtotal" && !meaningOf(charge.label)("subtotal"));
  return mayBeTotal ? { ...parts, total: charge, charges: parts.charges.filter((one) => one !== charge) } : undefined;
}

function priceAsTotal(parts: Parts, group: Group, word: Word): Parts | undefined {
  const { item, phrases } = group;
  const { words, sentence } = phrases.find((phrase) => phrase.words.includes(word)) ?? phrases[0];
  const total = asTotal(word, words);
  // "… + 2 cups at $3 each = $24"
  if (item.prices[1]?.word === word) {
    const shorter = { phrases, item: { ...item, prices: item.prices.slice(0, 1) } };
    return { ...parts, total, goods: parts.goods.map((one) => (one === group ? shorter : one)) };
  }
  // "2 necklaces for $64 in total" prices the only item and the order at once.
  if (item.qty && !item.isImplied)
    return parts.goods.length === 1 && meaningOf(words)("total") ? { ...parts, total } : undefined;
  // In "2 mugs at $3 each, teapot $6" the sum holds by chance.
  const isTalk = words.some(
    (one) =>
      (says(one, grammar) && !says(one, "the a an at for of")) ||
      means(one, "amount", "paid", "due") ||
      /ed$|^out$/.test(one.lower),
  );
  const isSetOff = says(words.at(-2), ":") || (phrases.length > 1 && parts.charges.length > 0);
  if (sentence.isListed || (item.name[0] && !isTalk && !isSetOff)) return undefined;
  return {
    ...parts,
    total,
    goods: parts.goods.filter((one) => one !== group),
    unread: parts.unread.filter((one) => one !== group),
  };
}

/** What is unsure about a total that the items do not bear out. */
function doubtTotal({ total, charges }: Parts): Issue[] {
  if (!total) {
    const other = charges.find(
      ({ kind, label }) => kind === "payment" || (kind === "remark" && !meaningOf(label)("aside")),
    );
    return notUnderstood("/total", other?.sentence.words, "the total");
  }
  const isDisputed = total.isCrowded || charges.some(({ kind, value }) => kind === "total" && !value.eq(total.value));
  const isHedged = total.sentence.words.slice(0, 80).some((word) => says(word, "budget limit approx about"));
  return [
    ...doubt("/total", isDisputed && "The text has more than one figure that may be the total."),
    ...doubt("/total", isHedged && "This amount may be an estimate or a limit, not the total."),
    ...doubtAmount(total.word, "/total"),
  ];
}
