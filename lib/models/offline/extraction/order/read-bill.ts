import type { Issue } from "@/lib/errors";
import { doubtItems, doubtNames } from "./doubts";
import { gatherItems } from "./gather-items";
import type { ItemDraft } from "./item-draft";
import { pickTotal } from "./pick-total";
import { settle } from "./settle";
import type { Charge } from "./take-charges";
import { type Phrase, toPhrases } from "./to-phrases";
import { toSentences } from "./to-sentences";
import { withClosingTotal } from "./with-closing-total";

/** A text with this many lines that are not understood is a page or a receipt, whatever else it holds. */
const MOST_UNREAD_LINES = 14;
const LEADING_SKU = /^((?=\S*\d)[A-Z]{1,6}(?:-[A-Z\d]+)+|[A-Z]{1,4}\d{3,}) (.+)/;

/** The items, adjustments and total of a text, given the rows already taken from its tables. */
export function readBill(text: string, rows: ItemDraft[]) {
  const { drafts, outside, charges, unread, leadIns, total, prices, adjustments, confirmed } = bestReckoning(
    text,
    rows,
  );

  const isPage = new Set(unread.map(({ sentence }) => sentence.line)).size > MOST_UNREAD_LINES;
  const strayPrices = [...unread.map(({ draft }) => draft), ...outside].filter((draft) => draft.prices[0]).length;
  const gaveChange = charges.some(({ kind, label }) => kind === "payment" && /change/i.test(label));
  const isCluttered = isPage || gaveChange || strayPrices > 1;
  // Better no items than junk: amid clutter, only counted items that make the total are kept.
  const isJunk = total && isCluttered && !(confirmed && drafts.every(({ qty, guessed }) => qty && !guessed));

  const amounts = [...(total ? [total.amount] : []), ...drafts.flatMap((draft) => draft.prices)];
  const shared = { total: total?.amount.value.toNumber() ?? null, amounts, drafts, leadIns };
  if (isJunk) {
    const doubts = [{ pointer: "/items", message: "Reading the items of this text needs a language model." }];
    return { ...shared, items: [], adjustments: [], doubts, unread: [], leadIns: [], confirmed: false };
  }

  const doubts: Issue[] = [...doubtNames(drafts), ...(confirmed ? [] : doubtItems(drafts, text))];
  const doubt = (pointer: string, message: string) => doubts.push({ pointer, message });
  if (isPage) doubt("", "Much of this text was not understood. Reading all of it needs a language model.");
  if (!confirmed && outside.length > 0) doubt("/items", "There may be more items outside the table.");
  if (!confirmed && total?.doubt) doubt("/total", total.doubt);
  const items = drafts.map(({ sku, name, qty }, index) => ({
    sku: sku ?? null,
    name: name ?? sku ?? "",
    qty: qty?.toNumber() ?? 1,
    price: prices[index]?.toNumber() ?? null,
  }));
  return { ...shared, items, adjustments, doubts, unread, confirmed };
}

function bestReckoning(text: string, rows: ItemDraft[]) {
  const stream = toPhrases(toSentences(text));
  const plain = reckon(stream, rows);
  const closing = plain.total ? undefined : withClosingTotal(stream);
  const closed = closing && reckon(closing, rows);
  return closed?.confirmed ? closed : plain;
}

function reckon(stream: (Phrase | Charge)[], rows: ItemDraft[]) {
  const { items, charges, unread, leadIns } = gatherItems(stream);
  const [drafts, outside] = rows.length > 0 ? [rows, items] : [withSkus(items), []];
  const total = pickTotal(charges);
  return { drafts, outside, charges, unread, leadIns, total, ...settle({ items: drafts, charges, total }) };
}

/** One name may begin with a model number ("WD-40 spray"). When every name begins with a code, those are SKUs. */
function withSkus(items: ItemDraft[]): ItemDraft[] {
  const coded = items.flatMap((item) => {
    const [, sku, name] = LEADING_SKU.exec(item.name ?? "") ?? [];
    return sku && !item.sku ? [{ ...item, sku, name }] : [];
  });
  return coded.length > 1 && coded.length === items.length ? coded : items;
}
