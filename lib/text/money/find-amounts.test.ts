import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { findAmounts } from "./scan-money";

/** Each amount as "value CODE", or "value" where it has no currency and "value ?" where that has to be asked. */
function read(text: string): string[] {
  return findAmounts(text).map(({ value, currency }) => (currency ? `${value} ${currency.usual ?? "?"}` : `${value}`));
}

describe("one amount", () => {
  test.each([
    ["1.249,00 €", "1249 EUR"],
    ["₹1,12,500", "112500 INR"],
    ["CHF 1'250", "1250 CHF"],
    ["CHF 1’250.50", "1250.5 CHF"],
    ["¥4,800", "4800 JPY"],
    ["7 431,20 грн.", "7431.2 UAH"],
    ["12,- €", "12 EUR"],
    ["Rs. 99", "99 INR"],
    ["J$320", "320 JMD"],
    ["N$1,350", "1350 NAD"],
    ["R 420", "420 ZAR"],
    ["RM5.90", "5.9 MYR"],
    ["$.99", "0.99 USD"],
    ["-$3.10", "-3.1 USD"],
    ["$-3.10", "-3.1 USD"],
    ["−3,10 €", "-3.1 EUR"],
    ["3.10-", "-3.1"],
    ["١٬٢٣٤٫٥٠ ر.س.", "1234.5 SAR"],
    ["๒๕๐ บาท", "250 THB"],
    ["￥１，２００", "1200 JPY"],
    ["1,200\u200f ₪", "1200 ILS"],
    ["3万円", "30000 JPY"],
    ["$100 CAD", "100 CAD"],
    ["NZD $20", "20 NZD"],
    ["249 kr", "249 ?"],
    ["18€50", "18.5 EUR"],
    ["50 cents", "0.5 USD"],
    ["99p", "0.99 GBP"],
    ["4 dollars and 5 cents", "4.05 USD"],
    ["five pounds fifty", "5.5 GBP"],
    ["5k", "5000"],
    ["$2.5m", "2500000 USD"],
    ["3 lakh rupees", "300000 INR"],
    ["1½", "1.5"],
    ["two hundred and fifty", "250"],
    ["twenty-five hundred", "2500"],
    ["a dozen", "12"],
    ["half a dozen", "6"],
    ["half a million", "500000"],
    ["a million and a half", "1500000"],
    ["two and a half thousand", "2500"],
    ["one point two five billion", "1250000000"],
    ["three thousand and six", "3006"],
    ["a couple of hundred bucks", "200 USD"],
    ["a dollar", "1 USD"],
    ["12345678901234567890123.45", "1.234567890123456789012345e+22"],
  ])("%s is %s, and its span is the whole of it", (text, expected) => {
    expect(read(text)).toEqual([expected]);
    expect(findAmounts(text)[0]).toMatchObject({ start: 0, end: text.length });
  });
});

describe("neighbours", () => {
  test.each([
    ["qty 2 100.00", ["2", "100"]],
    ["Lamp 2 100,00 200,00", ["2", "100", "200"]],
    ["2\t100", ["2", "100"]],
    ["2\n100", ["2", "100"]],
    ["A-1029", ["1029"]],
    ["Widget - $5", ["5 USD"]],
    ["5-10", ["5", "10"]],
    ["-2x Mug", ["2"]],
    ["2 $5.00", ["2", "5 USD"]],
    ["3 EUR 5.00", ["3", "5 EUR"]],
    ["5,00 € 10,00 €", ["5 EUR", "10 EUR"]],
    ["2 € 5.00 € 10.00", ["2", "5 EUR", "10 EUR"]],
    ["100 EUR 2 items", ["100 EUR", "2"]],
    ["to EUR: 120 USD", ["120 USD"]],
    ["2,12.50,25.00", ["2", "12.5", "25"]],
    ["03.11.2021", ["3", "11", "2021"]],
    ["a 5m cable for a 1080p screen", ["5", "1080"]],
    ["a grand total of 7", ["7"]],
    ["one thousand and two thousand", ["1000", "2000"]],
  ])("%j", (text, expected) => expect(read(text)).toEqual(expected));

  test("a space that may group digits leaves both readings", () => {
    const [amount] = findAmounts("Lamp 2 100,00 €");
    expect([amount?.value, ...(amount?.alternatives ?? [])].map(String)).toEqual(["2100", "100", "2"]);
  });
});

test.each([
  ["1.249 €", "1249", "1.249"],
  ["KWD 1.249", "1.249", "1249"],
  ["1.249", "1.249", "1249"],
  ["1,249", "1249", "1.249"],
  ["$3.499 a gallon, $34.99 in all", "3.499", "3499"],
  ["1,500 kg zu 2,40 €", "1.5", "1500"],
])("the likeliest reading of %s is %s", (text, likeliest, other) => {
  const [amount] = findAmounts(text);
  expect(String(amount?.value)).toBe(likeliest);
  expect(amount?.alternatives.map(String)).toEqual([other]);
});

const LOCALES =
  `en en-IN en-ZA de de-CH de-AT fr fr-CA fr-CH es es-MX pt pt-PT it nl sv nb da fi pl cs hu ro bg ru uk tr el he
  ar-EG ar-MA fa ur hi bn mr ne my th th-u-nu-thai vi id ms ja ko zh zh-TW zh-u-nu-fullwide sw ccp`.split(/\s+/);

test("whatever Intl formats is found again, with its currency", () => {
  const cases = fc.record({
    locale: fc.constantFrom(...LOCALES),
    currency: fc.constantFrom(...Intl.supportedValuesOf("currency")),
    currencyDisplay: fc.constantFrom("code", "symbol", "narrowSymbol"),
    minor: fc.oneof(fc.integer({ min: 0, max: 999_999 }), fc.integer({ min: -1e11, max: 1e11 })),
  });
  fc.assert(
    fc.property(cases, ({ locale, currency, currencyDisplay, minor }) => {
      const format = new Intl.NumberFormat(locale, { style: "currency", currency, currencyDisplay });
      const value = minor / 10 ** (format.resolvedOptions().maximumFractionDigits ?? 0);
      const text = `Total: ${format.format(value)}`;
      const [amount, ...others] = findAmounts(text);

      expect(others, text).toEqual([]);
      const readings = [amount?.value, ...(amount?.alternatives ?? [])].map(Number);
      // A local sign that the lexicon lacks can stand between a minus and its digits.
      if (!amount?.currency) expect(readings.map(Math.abs), text).toContain(Math.abs(value));
      else expect(readings, text).toContain(value);
      if (currencyDisplay === "code") expect(amount?.currency?.usual, text).toBe(currency);
    }),
    seeded(4217, 2000),
  );
});

test("spans are in order, never overlap, and slice to their value", () => {
  const piece = fc.constantFrom(
    ..."1|25|300|0|.|,| | |\t|\n|-|$|€|kr|USD|k|two|hundred|and|a|x|٣|\u200f|５|😀|𑄷|½".split("|"),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
      const text = pieces.join("");
      let reached = 0;
      for (const { start, end, number, value } of findAmounts(text)) {
        const offsets = [reached, start, number.start, number.end, end, text.length];
        expect(offsets, text).toEqual(offsets.toSorted((a, b) => a - b));
        const again = findAmounts(text.slice(start, end)).flatMap((amount) => [amount.value, ...amount.alternatives]);
        expect(again.map(String), text).toContain(String(value));
        reached = end;
      }
    }),
    seeded(4217, 3000),
  );
});

test.each([
  ["1/2 kg and 1 3/4 cups", ["0.5", "1.75"]],
  ["due 3/12 at noon", ["3", "12"]],
  ["fifteen (15) chairs, two (3) desks", ["15", "2", "3"]],
  ["Total R1 154.90", ["1154.9 ZAR"]],
  ["Tyre R16 120.00", ["16", "120"]],
  ["2 doz eggs", ["24"]],
])("tells one number from two in %j", (text, expected) => {
  expect(findAmounts(text).map(({ value, currency }) => `${value} ${currency?.usual ?? ""}`.trim())).toEqual(expected);
});
