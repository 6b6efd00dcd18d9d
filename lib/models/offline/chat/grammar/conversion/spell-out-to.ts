import { scanMoney } from "@/lib/money/scan-money";

const SOUNDS_LIKE_TO = /(?<=\S ?)(?:2|4|two)(?= ?\p{L})/giu;

/** Haste and dictation write a number for "to" or "for": "75 aud 2 usd". It counts only between the last two currencies. */
export function spellOutTo(text: string): string {
  const last = [...text.matchAll(SOUNDS_LIKE_TO)].at(-1);
  if (!last) return text;
  const [before, after] = [text.slice(0, last.index).trimEnd(), text.slice(last.index + last[0].length).trimStart()];
  const spelt = `${before} to ${after}`;
  const { amounts, currencies } = scanMoney(spelt, { expectMoney: true });
  const [base, quote] = currencies.slice(-2);
  // With no other number, the 2 of "EUR 2 JPY" is the amount.
  const isJoint = amounts.length > 0 && base?.end === before.length && quote?.start === spelt.length - after.length;
  return isJoint ? spelt : text;
}
