import type { Decimal } from "decimal.js";
import type { Amount } from "@/lib/money/amount";

/** `open` is a price that the words leave open: it may be for one, or for the whole line. `likely` is what they suggest. */
export type Price = { amount: Amount; per: "unit" | "line" | "open"; likely?: "unit" | "line" };

/** An item as far as it has been read. */
export type ItemDraft = {
  name?: string;
  sku?: string;
  qty?: Decimal;
  prices: Price[];
  /** Set when its form alone shows it to be an item: a row of a table, "2x", "qty 2". */
  explicit?: boolean;
  /** Set when it was put together by a guess, which only a person can confirm. */
  guessed?: boolean;
};
