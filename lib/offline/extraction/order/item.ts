import type { Decimal } from "decimal.js";
import type { Word } from "../text/words";

export type Basis = "unit" | "line";

/** An `open` price may be for one or for the whole line; `likely` is what its words suggest. */
export type Price = { word?: Word; value: Decimal; per: Basis | "open"; likely?: Basis };

/** An item as far as it has been read. */
export type Item = {
  name: Word[];
  sku?: string;
  qty?: Decimal;
  prices: Price[];
  /** The quantity is only that of an "a". */
  isImplied?: boolean;
  /** Its form alone shows it to be an item: a row of a table, "2x", "qty 2". */
  isExplicit?: boolean;
  /** Why a person should look at it, whatever the sums say. */
  doubt?: string;
  /** Nothing but a price shows it to be goods. It stands `beside` another item in a sentence, or `apart`. */
  uncounted?: "beside" | "apart";
};

/** Such as "WB-500", "M0273" and "00772658". */
export function isCode(word: Word | undefined): boolean {
  return /^(?=.*\d)[A-Z\d]+(?:[-_][A-Z\d]+)+$|^[A-Z]{1,4}\d{2,}$|^\d{5,}$/.test(word?.text ?? "");
}
