import { fromText } from "@/lib/documents/document";
import { checkRecord } from "./check-record";

const text = "Order A-1: 2x Cup ($3 each), 1x Jug ($4). Total $10.";
const items = [
  { name: "Cup", qty: 2, price: 3 },
  { name: "Jug", qty: 1, price: 4 },
];
const data = { order_id: "A-1", items, total: 10, currency: "USD" };

/**
 * The first checks build the currency lexicon and compile their expressions, and the second optimise them. That is a
 * third of a second in which a server would answer nobody, so it is better spent before it is ready.
 */
export function warmUpChecks(): void {
  for (let pass = 0; pass < 2; pass++)
    checkRecord({ document: fromText(text), data, schema: undefined, kind: "order" });
}
