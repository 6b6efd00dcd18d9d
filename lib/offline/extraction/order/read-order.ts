import type { Document } from "@/lib/documents/document";
import type { Order } from "@/lib/extraction/schemas/built-in-schemas";
import type { Reading } from "../reading";
import { isCapitalised } from "../text/names";
import { meaningOf, means, readSheet, type Sheet, says, textOf } from "../text/words";

import { readBill } from "./bill";
import { findEmail, findIntroduced, type Introduced, markMentions, settleCustomer } from "./customer";
import { doubt, notUnderstood } from "./doubts";
import { isAsking } from "./figures";
import { takeIdentifier } from "./identifier";
import { type Item, isCode } from "./item";
import { findValues, placesOf } from "./labels";
import { findParty } from "./parties";
import { takeTables } from "./tables";

export const noOrder: Order = {
  order_id: null,
  customer: { name: null, email: null },
  items: [],
  total: null,
  currency: null,
};

/** These bound the work. An order of 4,000 lines has fewer pieces than this; only noise has more. */
export const mostItems = 4_000;
const mostPieces = 60_000;
export const tooLong = doubt(
  "",
  "The text has too many lines and numbers for the offline engine. Split it, or use a language model.",
);

export function isTooLong({ text, lines }: Document): boolean {
  return lines.length > 3 * mostItems || (text.match(/[,;:\t]+|\d[\d.]*/g)?.length ?? 0) > mostPieces;
}

/** Each step marks the words that it understands, so that the next has less to mistake. */
export function readOrder(document: Document): Reading<Order> {
  if (isTooLong(document)) return { data: noOrder, doubts: tooLong };
  const sheet = readSheet(document);
  const places = placesOf(sheet);
  const tables = takeTables(sheet.lines);
  const hasTable = tables.items.length > 0;
  const [idCells = [], nameCells = []] = ["id", "customer"].map((wanted) =>
    tables.facts.filter(({ role }) => role === wanted).map(({ words }) => words),
  );
  const identifier = idCells[0] ? undefined : takeIdentifier(places, "order");
  const id = idCells[0] ? textOf(idCells[0]) : (identifier?.text ?? null);

  // Away from a table, a label's line may go on with the items: "Customer: Ada. 2x Mat".
  const beside = (findParty(places, "buyer") ?? (hasTable ? undefined : findParty(places, "name")))?.name;
  const labelled = nameCells[0] ?? (hasTable || beside?.every(isCapitalised) ? beside : undefined);
  const introduced: Introduced[] = labelled
    ? [{ name: labelled, strength: "sure" }]
    : findIntroduced(sheet, identifier?.word);
  if (introduced[0]) markMentions(sheet, introduced[0].name);

  const bill = readBill(sheet, tables);
  if (bill.drafts.length > mostItems) return { data: noOrder, doubts: tooLong };
  if (bill.data.total === null && !areGoods(bill.drafts, id !== null, sheet)) return { data: noOrder, doubts: [] };

  const name = settleCustomer({ introduced, sheet, hasTable, goods: bill.wording });
  const email = findEmail(sheet, introduced[0]?.name);
  const isKey = ({ word, label }: ReturnType<typeof findValues>[number]) =>
    (isCode(word) && /[A-Z]/.test(word.text)) ||
    (word === sheet.words[1] && word.text.length > 2 && word === sheet.lines[0]?.words.at(-1)) ||
    (word.text.length > 1 &&
      meaningOf(label.slice(-4))("number", "reference") &&
      !meaningOf(label)("other", "bank", "taxId", "buyer"));
  const stray = id ? undefined : findValues(places, ({ kind }) => kind === "code" || kind === "number").find(isKey);
  // On a form, a seller's label or a letterhead shows that a name which no buyer's label gave may be anyone's.
  const isForm =
    hasTable &&
    !labelled &&
    name.data &&
    (document.pages.length > 0 || sheet.words.some((word) => means(word, "seller")));
  const heading = [
    ...doubt("/order_id", new Set(idCells.map(textOf)).size > 1 && "The table holds several orders."),
    ...notUnderstood("/order_id", stray && [stray.word], "the order's number"),
    ...name.doubts,
    ...doubt(
      "/customer/name",
      !!isForm && introduced[0]?.strength !== "loose" && "No label says that this is the customer.",
    ),
  ];
  return {
    data: { order_id: id, customer: { name: name.data, email: email.data }, ...bill.data },
    doubts: [...(bill.isClutter ? [] : heading), ...email.doubts, ...bill.doubts],
  };
}

/** With no total, a number beside a noun makes an order only if something else points that way too. */
function areGoods(items: Item[], hasId: boolean, { words }: Sheet): boolean {
  const figured = items.filter(({ qty, prices }) => qty ?? prices[0]);
  if (hasId || figured.some(({ isExplicit }) => isExplicit)) return items.length > 0;
  const counted = figured.filter(({ qty }) => qty);
  const isTrade = words.some(
    (word) => isAsking(word) || means(word, "invoice", "each") || says(word, "please cart basket"),
  );
  return isTrade ? counted.length > 0 || figured.length > 1 : counted.length > 1;
}
