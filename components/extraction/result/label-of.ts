import { toPath } from "@/lib/json/pointer";

/** A pointer as a person reads it: `items[0].price`. */
export function labelOf(pointer: string): string {
  const steps = toPath(pointer).map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`));
  return steps.join("").replace(/^\./, "") || "value";
}
