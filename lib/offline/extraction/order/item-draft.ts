import type { Decimal } from "decimal.js";
import type { Amount } from "@/lib/text/money/amount";

export type Basis = "unit" | "line";

/** An `open` price may be for one or for the whole line; `likely` is what its words suggest. */
export type Price = Pick<Amount, "value" | "currency"> & { per: Basis | "open"; likely?: Basis };

/** An item as far as it has been read. */
export type ItemDraft = {
  name?: string;
  sku?: string;
  qty?: Decimal;
  /** The quantity is only that of an "a". */
  implied?: boolean;
  prices: Price[];
  /** Its form alone shows it to be an item: a row of a table, "2x", "qty 2". */
  explicit?: boolean;
  /** Its cells were read under headings. */
  isRow?: boolean;
  /** No count, bullet or request shows it to be goods. It stands `beside` another item in a sentence, or `apart`. */
  uncounted?: "beside" | "apart";
  /** It was put together by a guess, which only a person can confirm. */
  guessed?: boolean;
};
