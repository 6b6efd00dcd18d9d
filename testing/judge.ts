import { type Document, fromText } from "@/lib/documents/document";
import { judgeValue } from "@/lib/extraction/judge-value";
import { builtInSchemas } from "@/lib/extraction/schemas/built-in-schemas";

type Line = [name: string, qty: number | null, price: number | null];

/** An invoice's record, with null for all that is not given. */
export function invoice(lines: Line[], total: number | null, { charges = [], vendor, customer, ...rest } = {}) {
  return {
    invoice_number: null,
    issue_date: null,
    due_date: null,
    vendor: { name: vendor ?? null, email: null },
    customer: { name: customer ?? null, email: null },
    items: lines.map(([name, qty, price]) => ({ sku: null, name, qty, price })),
    adjustments: charges.map(([kind, amount]) => ({ kind, amount })),
    total,
    currency: null,
    ...rest,
  };
}

export function judge(source: string | Document, value: unknown, { schema = builtInSchemas.invoice, ownNames } = {}) {
  return judgeValue({ document: typeof source === "string" ? fromText(source) : source, schema, value, ownNames });
}

/** The pointers of an answer's problems. */
export function faultsIn(...given: Parameters<typeof judge>): string[] {
  return [...new Set(judge(...given).problems.map(({ pointer }) => pointer))];
}
