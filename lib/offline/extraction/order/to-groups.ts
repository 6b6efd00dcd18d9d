import { type Group, joinPhrase } from "./join-phrase";
import type { Charge } from "./take-charges";
import type { Phrase } from "./to-phrases";

const LOOK_AHEAD = 4;

/** Puts together the phrases that speak of one thing, and sets the order's own charges apart. */
export function toGroups(stream: (Phrase | Charge)[]): { groups: Group[]; charges: Charge[] } {
  const groups: Group[] = [];
  const charges: Charge[] = [];
  const lastPriceAt = stream.findLastIndex((part) => ("kind" in part ? part.kind === "total" : part.draft.prices[0]));
  for (const [index, part] of stream.entries()) {
    const group = groups.at(-1);
    if ("draft" in part) {
      const next = stream.slice(index + 1, index + 1 + LOOK_AHEAD);
      const ahead = next.filter((one) => "draft" in one).filter(({ sentence }) => sentence === part.sentence);
      const isJoined = group && joinPhrase(group, part, ahead);
      if (!isJoined) groups.push({ draft: { ...part.draft, prices: [...part.draft.prices] }, phrases: [part] });
      continue;
    }
    // The last total is the order's. It is an item's too when that item is all there is.
    const isLast = index >= lastPriceAt;
    const isOnlyItem = () => groups.filter(({ draft }) => draft.qty).length === 1;
    const isItems = group && isLineTotal(part, group) && (!isLast || isOnlyItem());
    if (isItems) group.draft.prices.push({ value: part.amount.value, currency: part.amount.currency, per: "line" });
    if (!isItems || isLast) charges.push(part);
  }
  return { groups, charges };
}

/** "3 mugs, $12 in total" amid other items speaks of the mugs alone. */
function isLineTotal({ kind, amount, label, sentence, isUnnamed }: Charge, { draft, phrases }: Group): boolean {
  if ((kind !== "total" && kind !== "subtotal") || isUnnamed || !draft.qty) return false;
  const [price, other] = draft.prices;
  const isBeside = sentence === phrases.at(-1)?.sentence || /\bline\b/i.test(label);
  return isBeside && (!price || (!other && price.value.times(draft.qty).eq(amount.value)));
}
