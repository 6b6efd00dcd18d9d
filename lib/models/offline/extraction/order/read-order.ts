import type { Reading } from "../reading";
import { findCustomer } from "./find-customer";
import { findDoubts } from "./find-doubts";
import { findIdentifier } from "./find-identifier";
import { gatherItems } from "./gather-items";
import { pickCurrency } from "./pick-currency";
import { pickTotal } from "./pick-total";
import { settle } from "./settle";
import { takeTables } from "./take-tables";
import { toPhrases } from "./to-phrases";
import { toSentences } from "./to-sentences";

const NO_ORDER = { order_id: null, customer: { name: null, email: null }, items: [], total: null, currency: null };
const TRADE = /\b(?:order|bought|buy|purchas|invoice|receipt|each|send|need|want|like|get|take|please|cart)/i;

/** Each step takes what it understands out of the text, so that the next has less to mistake. */
export function readOrder(source: string, kind: "order" | "invoice" = "order") {
  const text = source.replace(/\*\*|__|`/g, "").replace(/^(?:> ?|#{1,6} )+/gm, "");
  const tables = takeTables(text);
  const identifier = findIdentifier(tables.rest, kind);
  const unnumbered = identifier
    ? `${tables.rest.slice(0, identifier.start)}§${tables.rest.slice(identifier.end)}`
    : tables.rest;
  const { customer, doubts: customerDoubts } = findCustomer(unnumbered);
  const anonymous = customer.name ? unnumbered.replace(customer.name, ";") : unnumbered;
  const prose = gatherItems(toPhrases(toSentences(anonymous.replace("§", "order;"))));

  const { charges, unread } = prose;
  const drafts = tables.items.length > 0 ? tables.items : prose.items;
  const total = pickTotal(charges);
  const { prices, adjustments, confirmed } = settle({ items: drafts, charges, total });
  const isOrder =
    total || (drafts.length > 0 && (identifier || TRADE.test(text) || drafts.length > 1 || drafts[0]?.explicit));
  if (!isOrder) return { data: NO_ORDER, doubts: [] };

  const strays =
    unread.filter(({ passage }) => passage.shape.includes("¤")).length +
    (drafts === prose.items ? 0 : prose.items.filter(({ prices }) => prices.length > 0).length);
  const isTill = charges.some(({ kind, label }) => kind === "payment" && /cash|change/i.test(label));
  const isJunk =
    total &&
    (confirmed
      ? isTill && drafts.some(({ guessed }) => guessed)
      : isTill || strays > 1 || drafts.some(({ guessed }) => guessed));
  const items = isJunk ? [] : drafts;

  const amounts = [
    ...(total ? [total.amount] : []),
    ...drafts.flatMap((draft) => draft.prices.map(({ amount }) => amount)),
  ];
  const currency = pickCurrency(text, amounts);
  const doubts = [
    ...(isJunk
      ? [{ pointer: "/items", message: "Reading the items of this text needs a language model." }]
      : findDoubts({ text, items, unread, confirmed, hasId: Boolean(identifier), hasName: Boolean(customer.name) })),
    ...(tables.mixesOrders ? [{ pointer: "/order_id", message: "The table holds several orders." }] : []),
    ...(!isJunk && !confirmed && drafts !== prose.items && prose.items.length > 0
      ? [{ pointer: "/items", message: "There may be more items outside the table." }]
      : []),
    ...customerDoubts,
    ...currency.doubts,
  ];
  const data = {
    order_id: identifier?.id ?? null,
    customer,
    items: items.map(({ sku, name, qty }, index) => ({
      sku: sku ?? null,
      name: name ?? sku,
      qty: qty?.toNumber() ?? 1,
      price: prices[index]?.toNumber() ?? null,
    })),
    ...(!isJunk &&
      adjustments.length > 0 && {
        adjustments: adjustments.map(({ kind, amount }) => ({ kind, amount: amount.toNumber() })),
      }),
    total: total?.amount.value.toNumber() ?? null,
    currency: currency.data,
  };
  return { data, doubts } satisfies Reading;
}
