import type { Issue } from "@/lib/errors";
import { doubtItems } from "./doubt-items";
import type { ItemDraft } from "./item-draft";
import { type Reckoning, reckonBill } from "./reckon-bill";

/** A text with this many lines that are not understood is a page or a receipt, whatever else it holds. */
const MOST_UNREAD_LINES = 14;

/** The items, adjustments and total of a text, given the rows already taken from its tables. */
export function readBill(text: string, rows: ItemDraft[]) {
  const reckoning = reckonBill(text, rows);
  const { drafts, unread, asides, total, prices, adjustments, confirmed } = reckoning;
  const amounts = [...(total ? [total.amount] : []), ...drafts.flatMap((draft) => draft.prices)];
  const shared = { total: total?.amount.value.toNumber() ?? null, amounts, drafts, totalLabel: total?.label ?? "" };

  if (isJunk(reckoning)) {
    const doubts = [{ pointer: "/items", message: "Reading the items of this text needs a language model." }];
    return { ...shared, items: [], adjustments: [], doubts, unread: [], asides: [], confirmed: false };
  }
  const items = drafts.map(({ sku, name, qty }, index) => ({
    sku: sku ?? null,
    name: name ?? sku ?? "",
    qty: qty?.toNumber() ?? 1,
    price: prices[index]?.toNumber() ?? null,
  }));
  const doubts = [...doubtItems({ items: drafts, text, confirmed }), ...doubtWhole(reckoning)];
  return { ...shared, items, adjustments, doubts, unread, asides, confirmed };
}

/** Better no items than junk: amid clutter, only counted items that make the total are kept. */
function isJunk(reckoning: Reckoning): boolean {
  const { drafts, outside, charges, unread, total, confirmed } = reckoning;
  const strayPrices = [...unread.map(({ draft }) => draft), ...outside].filter((draft) => draft.prices[0]).length;
  const gaveChange = charges.some(({ kind, label }) => kind === "payment" && /change/i.test(label));
  const isCluttered = isPage(reckoning) || gaveChange || strayPrices > 1;
  return Boolean(total) && isCluttered && !(confirmed && drafts.every(({ qty, guessed }) => qty && !guessed));
}

function isPage({ unread }: Reckoning): boolean {
  return new Set(unread.map(({ sentence }) => sentence.line)).size > MOST_UNREAD_LINES;
}

function doubtWhole(reckoning: Reckoning): Issue[] {
  const { outside, charges, total, confirmed, outweighsGoods } = reckoning;
  const doubts: Issue[] = [];
  const doubt = (pointer: string, message: string) => doubts.push({ pointer, message });
  if (isPage(reckoning)) doubt("", "Much of this text was not understood. Reading all of it needs a language model.");
  if (confirmed) return doubts;
  if (outside.length > 0) doubt("/items", "There may be more items outside the table.");
  if (outweighsGoods) doubt("/adjustments", "A charge is larger than the goods, and may be the total.");
  if (!total && charges.some(({ kind }) => kind === "payment")) doubt("/total", "What was paid may be the total.");
  if (!total && charges.some(({ kind, sentence }) => kind === "remark" && /\btotal\b/i.test(sentence.text))) {
    doubt("/total", "An amount that was taken for a remark may be the total.");
  }
  if (total?.doubt) doubt("/total", total.doubt);
  return doubts;
}
