import { Decimal } from "decimal.js";
import type { Answer, LabelledDocument } from "./labelled-documents";

/** Gives the keys of a right answer that it changes, or undefined where this document leaves no room for it. */
type Mistake = (right: Answer, labelled: LabelledDocument) => Partial<Answer> | undefined;

export type MistakeGroup = "money" | "role";

const legalForms = new Set(
  "ab ag as bv co corp corporation gmbh inc kg limited llc ltd nv oy plc sa sarl sas se sl spa srl sro".split(" "),
);

const plus = (amount: number | null, change: Decimal.Value) =>
  Decimal.add(amount ?? 0, change)
    .toDecimalPlaces(3)
    .toNumber();
const idKeyOf = ({ vendor }: Answer) => (vendor ? "invoice_number" : "order_id");

// Most of these keep the answer's own sums right, as a model's mistakes tend to, so only the document can refute them.
const money: Record<string, Mistake> = {
  "net as total"({ adjustments = [], total }) {
    const tax = Decimal.sum(0, ...adjustments.flatMap(({ kind, amount }) => (kind === "tax" ? amount : [])));
    if (tax.isZero()) return;
    return { adjustments: adjustments.filter(({ kind }) => kind !== "tax"), total: plus(total, tax.negated()) };
  },
  "item and its share of the total dropped"({ items, total }) {
    const last = items.at(-1);
    if (items.length < 2 || !last?.price) return;
    return { items: items.slice(0, -1), total: plus(total, Decimal.mul(last.qty ?? 1, -last.price)) };
  },
  "price and total changed"({ items: [first, ...rest], total }) {
    if (!first?.price) return;
    const price = Decimal.add(first.price, 7.77).toDecimalPlaces(5).toNumber();
    return { items: [{ ...first, price }, ...rest], total: plus(total, Decimal.mul(first.qty ?? 1, 7.77)) };
  },
  "quantity and price swapped"({ items }) {
    const item = items.find(({ qty, price }) => (qty ?? 0) > 1 && (price ?? 0) > 0 && qty !== price);
    return item && { items: items.with(items.indexOf(item), { ...item, qty: item.price, price: item.qty }) };
  },
  "names swapped between items"({ items: [first, second, ...rest] }) {
    if (!first || !second || first.name === second.name || first.price === second.price) return;
    return { items: [{ ...first, name: second.name }, { ...second, name: first.name }, ...rest] };
  },
  "total null": ({ total }) => (total ? { total: null } : undefined),
};

const role: Record<string, Mistake> = {
  "parties swapped"({ vendor, customer }) {
    if (!vendor?.name || !customer.name || vendor.name === customer.name) return;
    return { vendor: customer, customer: vendor };
  },
  "another number as the id": (right, { otherNumber }) =>
    right[idKeyOf(right)] && otherNumber ? { [idKeyOf(right)]: otherNumber } : undefined,
  "issue and due dates swapped": ({ issue_date: issued, due_date: due }) =>
    issued && due && issued < due ? { issue_date: due, due_date: issued } : undefined,
  "name cut short"(right) {
    const key = right.vendor?.name ? "vendor" : "customer";
    const [first = "", ...rest] = right[key]?.name?.split(" ") ?? [];
    // A name that lacks only its legal form is still that name.
    const lost = rest
      .join("")
      .replace(/[^\p{L}\d]/gu, "")
      .toLowerCase();
    return lost && !legalForms.has(lost) ? { [key]: { ...right[key], name: first.replace(/,$/, "") } } : undefined;
  },
  "id null": (right) => (right[idKeyOf(right)] ? { [idKeyOf(right)]: null } : undefined),
  "dates null": ({ issue_date }) => (issue_date ? { issue_date: null, due_date: null } : undefined),
  "vendor null": ({ vendor }) => (vendor?.name ? { vendor: { name: null, email: null } } : undefined),
};

/** Each wrong answer of one group that can be made from a document's right one. */
export function wrongAnswers(group: MistakeGroup, labelled: LabelledDocument): { mistake: string; answer: Answer }[] {
  return Object.entries({ money, role }[group]).flatMap(([mistake, make]) => {
    const changes = make(labelled.expected, labelled);
    return changes ? { mistake, answer: { ...labelled.expected, ...changes } } : [];
  });
}
