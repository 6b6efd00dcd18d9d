import { gatherItems } from "./gather-items";
import type { ItemDraft } from "./item-draft";
import { pickTotal } from "./pick-total";
import { settle } from "./settle";
import type { Charge } from "./take-charges";
import { type Phrase, toPhrases } from "./to-phrases";
import { toSentences } from "./to-sentences";
import { withUnnamedTotal } from "./with-unnamed-total";

const FOR_EVERYTHING = /^(?!.*budget).*\b(?:agreed|for both|for all)\b|^ *(?:you )?paid:? *$/i;
const LEADING_SKU = /^(?<sku>[A-Z]{1,6}(?:-[A-Z\d]+)+|[A-Z]{1,4}\d{3,}) (?<name>.+)/;

export type Reckoning = ReturnType<typeof reckon>;

/** Where nothing is called the total, the reading in which the sums hold best. */
export function reckonBill(text: string, rows: ItemDraft[]): Reckoning {
  const stream = toPhrases(toSentences(text));
  const plain = reckon(stream, rows);
  if (plain.total) return plain;

  const others = withUnnamedTotal(stream, rows.length > 0).map((reading) => reckon(reading, rows));
  const sure = others.find((other) => other.confirmed || isLumpSum(other));
  const [guess] = others;
  if (sure || !guess?.total || !isLikelier(guess, plain)) return sure ?? plain;
  return { ...guess, total: { ...guess.total, doubt: "The text does not call this amount the total." } };
}

function reckon(stream: (Phrase | Charge)[], rows: ItemDraft[]) {
  const { items, charges, unread, asides } = gatherItems(stream);
  const [drafts, outside] = rows.length > 0 ? [rows, items] : [withSkus(items), []];
  const total = pickTotal(charges);
  return { drafts, outside, charges, unread, asides, total, ...settle({ items: drafts, charges, total }) };
}

/** "You paid $35" and "$110 for both", where nothing has a price of its own. */
function isLumpSum({ drafts, total }: Reckoning): boolean {
  const isUnpriced = drafts.length > 1 && drafts.every(({ prices }) => prices.length === 0);
  return isUnpriced && FOR_EVERYTHING.test(total?.label ?? "");
}

/** An amount is likelier to be a total that does not add up than an odd last item, or a payment for no reason. */
function isLikelier(guess: Reckoning, plain: Reckoning): boolean {
  const sureItems = ({ drafts }: Reckoning) => drafts.filter(({ prices, uncounted }) => prices[0] && !uncounted).length;
  if (plain.confirmed || guess.drafts.length === 0 || sureItems(guess) !== sureItems(plain)) return false;
  const wasCharge = guess.charges.length === plain.charges.length;
  return wasCharge ? sureItems(plain) > 0 : plain.drafts.at(-1)?.uncounted === "apart";
}

/** One name may begin with a model number ("WD-40 spray"). When every name begins with a code, those are SKUs. */
function withSkus(items: ItemDraft[]): ItemDraft[] {
  const coded = items.flatMap((item) => {
    const { sku, name } = LEADING_SKU.exec(item.name ?? "")?.groups ?? {};
    return sku && !item.sku ? [{ ...item, sku, name }] : [];
  });
  const areCodes = coded.filter(({ sku }) => /\d/.test(sku)).length > 1;
  return areCodes && coded.length === items.length ? coded : items;
}
