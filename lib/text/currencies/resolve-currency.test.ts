import { expect, test } from "vitest";
import { currencyName, isIsoCurrency, minorUnits } from "./iso-currencies";
import { resolveCurrency } from "./resolve-currency";

test.each([
  ["baht", "THB"],
  [" thb ", "THB"],
  ["the Swiss franc", "CHF"],
  ["$", "USD"],
  ["złoty", "PLN"],
  ["Thailand", "THB"],
  ["rupees", "INR"],
  ["DEM", "DEM"],
])("%j is %s", (name, code) => expect(resolveCurrency(name).usual).toBe(code));

test("a shared name gives its candidates, the most used first", () => {
  expect(resolveCurrency("krona")).toEqual({ codes: ["SEK", "ISK"], usual: null });
  expect(resolveCurrency("peso").codes.slice(0, 2)).toEqual(["MXN", "PHP"]);
});

test.each(["XQZ", "", "constructor"])("%j is unknown", (name) => {
  expect(resolveCurrency(name)).toEqual({ codes: [], usual: null });
});

test("every current currency is found by its English name", () => {
  const codes = Intl.supportedValuesOf("currency").filter((code) => currencyName(code).includes(" "));
  expect(codes.filter((code) => !resolveCurrency(currencyName(code)).codes.includes(code))).toEqual([]);
});

test("codes and minor units follow ISO 4217", () => {
  expect(["THB", "thb", "XQZ", "XXX", "€"].map(isIsoCurrency)).toEqual([true, false, false, false, false]);
  expect(["JPY", "USD", "HUF", "KWD"].map(minorUnits)).toEqual([0, 2, 2, 3]);
});
