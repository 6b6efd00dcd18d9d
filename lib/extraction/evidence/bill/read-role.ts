import { adjustmentWords, words } from "./vocabulary";

/** What the words by an amount say that it is. An item's price has no role. */
export type Role = {
  /** An `aside` is mentioned but need not be charged: tax already included, a saving, a former price. */
  is: "total" | "subtotal" | "adjustment" | "payment" | "change" | "aside";
  /** The kinds of adjustment that it can be. */
  kinds: string[];
};

export function readRole(label: string): Role | undefined {
  if (!words.ofAnyRole.test(label)) return undefined;
  const kinds = [...adjustmentWords].filter(([, pattern]) => pattern.test(label)).map(([kind]) => kind);
  if (words.subtotal.test(label)) return { is: "subtotal", kinds: [] };
  if (words.saving.test(label) && kinds.length === 0) return { is: "aside", kinds: ["discount"] };
  if (words.change.test(label) && !/total/i.test(label)) return { is: "change", kinds: [] };

  // "The total was $30" is still the total.
  const isAside = words.aside.test(label.replace(/\b(?:was|were)\b/gi, ""));
  const isPayment = words.payment.test(label);
  // "Total with tax" is a total, where "total tax" and "the total includes tax of" are a tax.
  const isOfOneKind = kinds.length > 0 && (!words.qualifier.test(label) || /includes|of which/i.test(label));
  const isTotal = words.total.test(label) || (words.amount.test(label) && !isPayment);
  if (isTotal && !isAside && !isOfOneKind) return { is: "total", kinds: [] };
  if (kinds.length > 0) return { is: isAside || words.included.test(label) ? "aside" : "adjustment", kinds };
  return { is: isPayment ? "payment" : "aside", kinds };
}
