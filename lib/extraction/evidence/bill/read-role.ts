import { adjustmentWords, words } from "./vocabulary";

/** What the words by an amount say that it is. An item's price has no role. */
export type Role = {
  /** An `aside` is mentioned but need not be charged: tax already included, a saving, a former price. */
  is: "total" | "subtotal" | "adjustment" | "payment" | "change" | "aside";
  /** The kinds of adjustment that it can be. */
  kinds: string[];
};

export function readRole(label: string): Role | undefined {
  if (!/\p{L}/u.test(label)) return undefined;
  const kinds = [...adjustmentWords].filter(([, pattern]) => pattern.test(label)).map(([kind]) => kind);
  if (words.subtotal.test(label)) return { is: "subtotal", kinds: [] };
  if (words.saving.test(label) && kinds.length === 0) return { is: "aside", kinds: ["discount"] };
  if (words.change.test(label) && !words.total.test(label)) return { is: "change", kinds: [] };

  const isAside = words.aside.test(label.replace(/\b(?:was|were)\b/i, ""));
  if (words.total.test(label) && !isAside) {
    const isOfOneKind = kinds.length > 0 && (!words.qualifier.test(label) || /includes|of which/i.test(label));
    if (!isOfOneKind) return { is: "total", kinds: [] };
  }
  if (kinds.length > 0) return { is: isAside || words.included.test(label) ? "aside" : "adjustment", kinds };
  if (words.payment.test(label)) return { is: "payment", kinds };
  return words.aside.test(label) || words.included.test(label) ? { is: "aside", kinds } : undefined;
}
