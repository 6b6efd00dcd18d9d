import { Decimal } from "decimal.js";
import type { Amount } from "@/lib/text/money/amount";
import type { Span } from "@/lib/text/spans";
import { evidenceOfAmount, freeRule } from "../index-numbers";
import { derived, type Located } from "../located";
import type { Column } from "./find-columns";
import type { Role } from "./read-role";

/** A number, with what the words around it say of it. */
export type Figure = Amount & {
  sort: "money" | "percent" | "free" | "plain";
  /** The nearest text on each side, within its line. */
  before: string;
  after: string;
  column: Column | undefined;
  role?: Role;
  /** The words that lead up to an amount of money. */
  label: string;
  /** The figure together with its label. */
  labelled: Span;
};

export function readingsOf(figure: Figure): Decimal[] {
  return [figure.value, ...figure.alternatives];
}

export function sizeOf({ value }: Figure): number {
  return Math.abs(value.toNumber());
}

/** A hyphen before a price is as often a dash as a minus, so a figure's sign is for the caller to judge. */
export function hasSize(figure: Figure, value: number): boolean {
  return readingsOf(figure).some((reading) => Math.abs(reading.toNumber()) === Math.abs(value));
}

export function evidenceOf(figure: Figure, text: string): Located {
  return figure.sort === "free" ? derived(figure, freeRule) : evidenceOfAmount(text, figure);
}

/** Whether `written` is `exact`, rounded either way to `places` decimals or to its own, if it has more. */
export function roundsTo(exact: Decimal, written: Decimal.Value, places: number): boolean {
  const half = new Decimal(`5e-${Math.max(places, new Decimal(written).dp()) + 1}`);
  return exact.minus(written).abs().lte(half);
}

/** Whether an amount's label has no words that could name a thing of its own. */
export function isNameless({ label }: Figure): boolean {
  return !/\p{L}{3}/u.test(label.replace(fillers, ""));
}

const fillers = /\b(?:each|apiece|per \w+|units?|pcs|pieces?|qty|quantity|line|price|makes?|for|that|which)\b/gi;
