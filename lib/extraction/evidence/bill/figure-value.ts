import { Decimal } from "decimal.js";
import { evidenceOfAmount, freeRule } from "../create-locator";
import { derived, type Located } from "../located";
import type { Figure } from "./read-figures";
import type { Page } from "./read-page";

export function readingsOf(figure: Figure): Decimal[] {
  return [figure.value, ...figure.alternatives];
}

/** A hyphen before a price is as often a dash as a minus, so a figure's sign is for the caller to judge. */
export function hasSize(figure: Figure, value: Decimal.Value): boolean {
  const size = Decimal.abs(value);
  return readingsOf(figure).some((reading) => reading.abs().eq(size));
}

export function evidenceOf(figure: Figure, { source }: Page): Located {
  return figure.sort === "free" ? derived(figure, freeRule) : evidenceOfAmount(source.text, figure);
}

/** Whether `written` is `exact`, rounded either way to `places` decimals or to its own, if it has more. */
export function roundsTo(exact: Decimal, written: Decimal.Value, places: number): boolean {
  const half = new Decimal(`5e-${Math.max(places, new Decimal(written).dp()) + 1}`);
  return exact.minus(written).abs().lte(half);
}
