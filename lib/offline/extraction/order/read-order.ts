import type { Order } from "@/lib/extraction/schemas/built-in-schemas";
import type { Reading } from "../reading";
import { isEveryday } from "../text/is-everyday";
import { ASKING, anyOf, pattern } from "../text/words";
import { doubtLeftovers } from "./doubt-leftovers";
import { findCustomer } from "./find-customer";
import { findIdentifier } from "./find-identifier";
import { findUnintroduced } from "./find-unintroduced";
import type { ItemDraft } from "./item-draft";
import { pickCurrency } from "./pick-currency";
import { readBill } from "./read-bill";
import { takeTables } from "./table/take-tables";

const MARKUP =
  /\*\*|^\*(?=\S)|(?<=\S)\*$|__|`|^(?:> ?|#{1,6} )+|(?:\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f)\u200d? ?/gmu;
const TRADE = pattern`${ASKING}|${anyOf("invoice receipt each please cart basket")}`;

const NO_ORDER: Order = {
  order_id: null,
  customer: { name: null, email: null },
  items: [],
  total: null,
  currency: null,
};
/** These bound the work. An order of 4,000 lines has fewer pieces than this; only noise has more. */
const MOST_ITEMS = 4_000;
const MOST_PIECES = 20_000;
const TOO_LONG: Reading<Order> = {
  data: NO_ORDER,
  doubts: [
    {
      pointer: "",
      message: "The text has too many lines and numbers for the offline engine. Split it, or use a language model.",
    },
  ],
};
const PIECE = /[\n,;:]+|\d[\d.]*/g;

/** Each step takes what it understands out of the text, so that the next has less to mistake. */
export function readOrder(source: string, kind: "order" | "invoice" = "order"): Reading<Order> {
  const tables = takeTables(source.replace(MARKUP, ""));
  if (tables.items.length > MOST_ITEMS || (tables.rest.match(PIECE)?.length ?? 0) > MOST_PIECES) return TOO_LONG;
  const { id, rest: unnumbered } = findIdentifier(tables.rest, kind);
  const { data: introduced, doubts: customerDoubts } = findCustomer(unnumbered);
  const anonymous = introduced.name ? withoutName(unnumbered, introduced.name) : unnumbered;
  const bill = readBill(anonymous.replace("§", ";order;"), tables.items);
  const { items, adjustments, total, unread, confirmed } = bill;

  if (items.length > MOST_ITEMS) return TOO_LONG;
  if (total === null && !areGoods(bill.drafts, id !== null, source)) return { data: NO_ORDER, doubts: [] };

  const currency = pickCurrency(`${source}\n${tables.facts}`, bill.amounts);
  const named = settleName(introduced.name, () =>
    findUnintroduced([...unread, ...bill.asides], unnumbered, [...items.map(({ name }) => name), bill.totalLabel]),
  );
  const customer = { ...introduced, name: named.data };
  const leftovers = doubtLeftovers({ unread, lacks: { items: !confirmed, id: !id } });
  return {
    data: { order_id: id, customer, items, ...(adjustments[0] && { adjustments }), total, currency: currency.data },
    doubts: [tables.doubts, customerDoubts, named.doubts, bill.doubts, currency.doubts, leftovers].flat(),
  };
}

/** One word is a thin reading of the customer, if the text also has a full name that nothing accounts for. */
function settleName(introduced: string | null, findOther: () => Reading<string | null>): Reading<string | null> {
  if (introduced === null) return findOther();
  const rival = introduced.includes(" ") ? null : findOther().data;
  const isRival = rival?.includes(" ") && !isEveryday(rival) && !rival.includes(introduced);
  const message = `The customer may be "${rival}" instead.`;
  return { data: introduced, doubts: isRival ? [{ pointer: "/customer/name", message }] : [] };
}

/** A chat repeats the name before each message. Elsewhere it may be an item's too: "Paul Smith Scarf". */
function withoutName(text: string, name: string): string {
  return text.replace(name, ";").replaceAll(`${name}:`, ";");
}

/** With no total, a number beside a noun makes an order only if something else points that way too. */
function areGoods(drafts: ItemDraft[], hasId: boolean, text: string): boolean {
  const figured = drafts.filter(({ qty, prices }) => qty ?? prices[0]);
  if (hasId || figured.some(({ explicit }) => explicit)) return drafts.length > 0;
  const counted = figured.filter(({ qty }) => qty);
  return TRADE.test(text) ? counted.length > 0 || figured.length > 1 : counted.length > 1;
}
