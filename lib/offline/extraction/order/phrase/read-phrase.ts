import { Decimal } from "decimal.js";
import { amountFrom, type Passage } from "@/lib/offline/extraction/text/passage";
import type { ItemDraft } from "../item-draft";
import { readName } from "./read-name";
import { strike } from "./scratch";
import { asSku, findSku } from "./sku";
import { takePrices } from "./take-prices";
import { takeBareQuantity, takeMarkedQuantity } from "./take-quantity";

const IN_PIECES = /(?:pcs|units|nos)\b/i;

/** What one phrase says about an item: any of a name, a SKU, a quantity and prices. */
export function readPhrase(passage: Passage, isListed: boolean): ItemDraft {
  const code = passage.shape.includes("¤") ? undefined : asSku(passage.text);
  if (code) return { sku: code, prices: [] };

  const scratch = { passage, rest: passage.shape };
  const sku = strike(scratch, findSku(passage.text))?.[1];
  const marked = takeMarkedQuantity(scratch);
  const prices = takePrices(scratch);
  const count = marked ?? takeBareQuantity(scratch, prices.length);
  const implied = count !== null && !/[#¤]/.test(count[0]);
  const qty = implied ? new Decimal(1) : count && amountFrom(passage, count.index)?.value;

  // A name follows a quantity that leads, and otherwise is the first thing said.
  const following = count && readName(scratch, count.index + count[0].length, isListed || prices.length > 0);
  const name = following ?? readName(scratch, 0, true);
  return {
    name,
    sku,
    qty: qty ?? undefined,
    implied,
    prices,
    explicit: Boolean(marked) || IN_PIECES.test(count?.[0] ?? ""),
  };
}
