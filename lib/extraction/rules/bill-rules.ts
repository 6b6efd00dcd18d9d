import type { BillEvidence } from "../evidence/bill/check-bill";
import type { Problem, Rule } from "../findings";
import { itemsAreGoods, oneCurrency, quantitiesArePositive, readingsAreSettled } from "./amounts";
import type { Breach } from "./breach";
import { oneDocument } from "./documents";
import { totalIsFinal } from "./later-total";
import { nothingIsLeftOut } from "./left-out";
import { linesMultiply, subtotalHolds, sumsUp, taxIsCounted } from "./sums";

function ofBill(rule: (bill: BillEvidence) => Breach[]): Rule {
  return ({ bill }) => (bill ? rule(bill).map((breach): Problem => ({ ...breach, check: "rules" })) : []);
}

/** What an order or an invoice must keep to. */
export const billRules: Rule[] = [
  ...[
    quantitiesArePositive,
    itemsAreGoods,
    oneCurrency,
    nothingIsLeftOut,
    linesMultiply,
    sumsUp,
    totalIsFinal,
    subtotalHolds,
    taxIsCounted,
    readingsAreSettled,
  ].map(ofBill),
  oneDocument,
];
