import type { Amount } from "./amount";
import { endsPhrase, precededBy } from "./around";

const SUBUNIT =
  /[ \u00a0-]?(?:(euro ?cents?)|((?:US )?cents?|¢)|(pence|penny)|(pais[ae])|(satang))(?!\p{L})|(p)(?![\p{L}\d.]\w|\p{L})/iuy;
const OWNERS = [["EUR"], ["USD", "EUR", "CAD", "AUD", "NZD", "SGD", "ZAR"], ["GBP"], ["INR"], ["THB"], ["GBP"]];

const followsCodePrefix = precededBy(/[A-Z]-?/);

/** Reads "50 cents" as 0.5, and "5 dollars and 50 cents", "five pounds fifty" and "35€99" as one amount each. */
export function joinSubunits(text: string, amounts: Amount[]): Amount[] {
  const joined: Amount[] = [];
  for (const found of amounts) {
    const amount = asSubunit(text, found) ?? found;
    const whole = joined.at(-1);
    const sum = whole && addToWhole(text, whole, amount);
    if (sum) joined.pop();
    joined.push(sum ?? amount);
  }
  return joined;
}

function asSubunit(text: string, amount: Amount): Amount | undefined {
  if (amount.start < amount.number.start && amount.currency) return undefined;
  SUBUNIT.lastIndex = amount.number.end;
  const match = SUBUNIT.exec(text);
  const codes = match && OWNERS[match.slice(1).findIndex(Boolean)];
  // "1080p" and "TT-2P" are no prices.
  const isCode = match?.[0].toLowerCase() === "p" && (amount.value.gte(100) || followsCodePrefix(text, amount.start));
  if (!codes || isCode) return undefined;
  const [start, end] = [amount.number.end + match[0].search(/[^\s-]/), SUBUNIT.lastIndex];
  return {
    ...amount,
    end,
    value: amount.value.div(100),
    alternatives: [],
    form: "subunit",
    currency: { start, end, form: "name", codes, usual: codes[0] ?? null },
  };
}

function addToWhole(text: string, whole: Amount, part: Amount): Amount | undefined {
  if (part.start - whole.end > 5 || whole.form === "subunit" || !whole.value.isInteger()) return undefined;
  const between = text.slice(whole.end, part.start);
  const sum = (cents: Amount["value"], currency = whole.currency): Amount => ({
    ...whole,
    end: part.end,
    value: whole.value.isNegative() ? whole.value.minus(cents) : whole.value.plus(cents),
    alternatives: [],
    number: { start: whole.number.start, end: part.number.end },
    currency,
  });

  if (!whole.currency) {
    return between === "" && /^€\d\d$/.test(text.slice(part.start, part.end))
      ? sum(part.value.div(100), part.currency)
      : undefined;
  }
  if (part.form === "subunit") return /^ (?:and )?$/.test(between) && part.value.lt(1) ? sum(part.value) : undefined;
  const isSpokenCents = !part.currency && part.value.isInteger() && part.value.gte(10) && part.value.lt(100);
  const canTakeCents = between === " " && whole.currency.form === "name" && whole.currency.end === whole.end;
  const isCounting = /^ ?[×%/:-]/.test(text.slice(part.end, part.end + 2));
  return isSpokenCents && canTakeCents && endsPhrase(text, part.end) && !isCounting
    ? sum(part.value.div(100))
    : undefined;
}
