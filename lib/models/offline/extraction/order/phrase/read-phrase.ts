import { Decimal } from "decimal.js";
import { amountFrom, type Passage } from "../../text/passage";
import { anyOf, pattern } from "../../text/words";
import type { ItemDraft } from "../item-draft";
import { readName } from "./read-name";
import { strike } from "./scratch";
import { takePrices } from "./take-prices";
import { takeBareQuantity, takeMarkedQuantity } from "./take-quantity";

export const SKU_LABEL = anyOf(`
  sku asin p/n code ref (?:item|part|product|article|art|cat|model)[.]?[_-]?(?:no|nr|number|code|id|[#·])`);

export const SKU = pattern`${SKU_LABEL}[ .:#=]{0,4}(?=\S{0,20}[\d-]|\S{1,40}\s*$)
  ([\p{L}\d](?:[\w./-]{0,38}[\p{L}\d])?)`;
const BARE_SKU = /^\s*#?((?=\S*\d)(?=\S*[A-Z])[A-Z\d]+(?:[-_][A-Z\d]+)+|[A-Z]{1,4}\d{3,})\s*$/;

/** What one phrase says about an item: any of a name, a SKU, a quantity and prices. */
export function readPhrase(passage: Passage, isListed: boolean): ItemDraft {
  const code = passage.shape.includes("¤") ? undefined : BARE_SKU.exec(passage.text)?.[1];
  if (code) return { sku: code, prices: [] };

  const scratch = { passage, rest: passage.shape };
  const sku = strike(scratch, SKU.exec(passage.text))?.[1];
  const marked = takeMarkedQuantity(scratch);
  const prices = takePrices(scratch);
  const count = marked ?? takeBareQuantity(scratch, prices.length);
  const implied = count !== null && !/[#¤]/.test(count[0]);
  const qty = implied ? new Decimal(1) : count && amountFrom(passage, count.index)?.value;

  // A name follows a quantity that leads, and otherwise is the first thing said.
  const following = count && readName(scratch, count.index + count[0].length, isListed || prices.length > 0);
  const name = following ?? readName(scratch, 0, true);
  return { name, sku, qty: qty ?? undefined, implied, prices, explicit: Boolean(marked) };
}
