import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolveCurrency } from "@/lib/text/currencies/resolve-currency";
import { seeded } from "@/testing/seeded";
import type { Conversion, Request } from "../request";
import { understand } from "./understand";

const now = new Date(2025, 5, 11, 12);

function read(text: string): string {
  return understand(text, { now, hasResult: false, waiting: [] }).map(show).join("; ");
}

function show(request: Request): string {
  if (request.kind === "arithmetic") return request.expression;
  if (request.kind === "remark") return "nothing";
  if (request.kind !== "conversion") return Object.values(request).filter(Boolean).join(" ");
  const { amount, base, quote, date, doubt } = request;
  return doubt ? `asks the ${doubt.about}` : `${amount ?? "?"} ${code(base)} ${code(quote)} ${date ?? ""}`.trim();
}

function code(currency: Conversion["base"]): string {
  if (!currency || typeof currency === "string") return "?";
  return currency.kind === "code"
    ? currency.code
    : (currency.kind === "name" && resolveCurrency(currency.written).usual) || "?";
}

describe("conversions", () => {
  test.each([
    ["how many yen will I get for fifty quid", "50 GBP JPY"],
    ["what's the euro equivalent of 75 us dollars", "75 USD EUR"],
    ["what's the equivalent in pounds of 66 euros", "66 EUR GBP"],
    ["how many dollars do I need to buy 100 euros", "100 EUR USD"],
    ["got paid 900 bucks, need that in rupees", "900 USD INR"],
    ["my hotel is 420 euros for 3 nights how much is that in pounds", "420 EUR GBP"],
    ["quick one, 9 pounds 99 in dollars", "9.99 GBP USD"],
    ["what's 100 canadian in american", "100 CAD USD"],
    ["convert $100 from CAD to EUR", "100 CAD EUR"],
    ["what's 100 dollars in euros not pounds", "100 USD EUR"],
    ["from euros to dollars, 250", "250 EUR USD"],
    ["NOK to SEK 70", "70 NOK SEK"],
    ["convert 100 in dollars to euros", "100 USD EUR"],
    ["what's 70 in euros worth in yen", "70 EUR JPY"],
    ["how much are nine of our dollars in yen", "9 USD JPY"],
    ["i need 25 euros converted to australian", "25 EUR AUD"],
    ["30chfjpy", "30 CHF JPY"],
    ["how much is a dollar in rupees", "1 USD INR"],
    ["how many rand to the dollar", "1 USD ZAR"],
    ["yen per euro", "1 EUR JPY"],
    ["what rate would I get buying euros with pounds", "1 GBP EUR"],
    ["I'm going to Canada, how much is 200 dollars in euros", "200 USD EUR"],
    ["how strong is the pound against the yen", "1 GBP JPY"],
    ["I'm off to Japan with 300 dollars, what's that in their money", "300 USD JPY"],
    ["flying to mexico on friday with 400 dollars how many pesos is that", "400 USD MXN"],
    ["I'm moving to Australia with 5000 pounds, how many dollars is that", "5000 GBP AUD"],
    ["i'm an american in paris and lunch was 32 euros what's that back home", "32 EUR USD"],
    ["I have 500 dollars and the hotel is 80 euros, how much is that in dollars", "80 EUR USD"],
    ["100 USD to THB and 50 EUR to GBP", "100 USD THB; 50 EUR GBP"],
    ["100 dollars and 50 euros in yen", "100 USD JPY; 50 EUR JPY"],
    ["Convert 60 USD to both EUR and THB", "60 USD EUR; 60 USD THB"],
  ])("%s", (text, expected) => expect(read(text)).toBe(expected));

  describe.each<[string, [string, string][]]>([
    [
      "hesitations and corrections",
      [
        ["what's sixty uh dollars in um euros", "60 USD EUR"],
        ["12 u s dollars in yen", "12 USD JPY"],
        ["what's a single euro in pounds", "1 EUR GBP"],
        ["8 dollars in euros i mean pounds", "8 USD GBP"],
        ["8 dollars i mean euros in yen", "asks the amount"],
      ],
    ],
    [
      "shorthand and labels",
      [
        ["30 nzd 2 chf", "30 NZD CHF"],
        ["swap 20 quid 4 yen", "20 GBP JPY"],
        ["EUR 2 JPY", "2 EUR JPY"],
        ["8 k euros in yen", "8000 EUR JPY"],
        ["R750 in euros", "750 ZAR EUR"],
        ["from: SEK, to: NOK, amount: 60", "60 SEK NOK"],
        ["target currency JPY, source currency EUR, amount 9", "9 EUR JPY"],
        ["convert to GBP: 35 CHF", "35 CHF GBP"],
      ],
    ],
    [
      "requests inside other talk",
      [
        ["transfer 60 pounds into yen", "60 GBP JPY"],
        ["find the yen amount for 12 euros", "12 EUR JPY"],
        ["the news said 3 million euros, what's that in yen", "3000000 EUR JPY"],
        ["the sofa is 900 euros. Pounds?", "900 EUR GBP"],
        ["deposit is 700 euros, in pounds?", "700 EUR GBP"],
        ["for tomorrow's call, convert 70 euros to yen", "70 EUR JPY"],
        ["i have 90 in pounds and want it in yen", "90 GBP JPY"],
        ["you gave me pounds, now i want 5 euros in yen", "5 EUR JPY"],
        ["how many yen for 2000 australian", "2000 AUD JPY"],
        ["it was $30, what's that in pesos here in Colombia", "30 USD COP"],
        ["how many US dollars is 40 dollars in Australia", "40 AUD USD"],
      ],
    ],
    [
      "slips of spelling",
      [
        ["how mny rupes is 7 dollsrs", "7 USD INR"],
        ["thrity five euors in austrailian dollars", "35 EUR AUD"],
        ["900 bath in swiss franks", "900 THB CHF"],
        ["what's norway's currency worth in euros", "1 NOK EUR"],
        ["by the rules, what's 8 dollars in euros", "8 USD EUR"],
      ],
    ],
    [
      "rates with no amount",
      [
        ["the exchange rate between pounds and rupees", "1 GBP INR"],
        ["what's the exchange rate for euros and yen", "1 EUR JPY"],
        ["where does the yen stand against the euro", "1 JPY EUR"],
        ["how does the euro compare with the dollar", "1 EUR USD"],
        ["is the pound weaker than the euro", "1 GBP EUR"],
        ["the rate of the euro with the yen", "1 EUR JPY"],
        ["i'm interested in the yen to euro rate", "1 JPY EUR"],
        ["what's the ratio of euros to yen", "1 EUR JPY"],
        ["what's the exchange rate for yen", "1 JPY ?"],
        ["what's the exchange rate", "1 ? ?"],
      ],
    ],
    [
      "places for currencies",
      [
        ["what's the exchange rate between sweden and the uk", "1 SEK GBP"],
        ["us to mexico exchange rate", "1 USD MXN"],
        ["how much australian is 30 euros", "30 EUR AUD"],
        ["in poland how much is 15 euros", "15 EUR PLN"],
        ["if i take 90 pounds to india how much will i have", "90 GBP INR"],
        ["what's my euro worth in japan", "1 EUR JPY"],
      ],
    ],
  ])("%s", (_, cases) => test.each(cases)("%s", (text, expected) => expect(read(text)).toBe(expected)));

  test.each([
    ["a few hundred dollars in euros", "asks the amount"],
    ["twelve fifty euros in dollars", "asks the amount"],
    ["3 nights at 80 euros a night, what's that in dollars", "asks the amount"],
    ["I had 500 dollars, spent 200 dollars, what's left in euros", "asks the amount"],
    ["100 dollars to euros with a 3% fee", "asks the rate"],
    ["what's one twenty in yen from euros", "? EUR JPY"],
    ["100 french francs in dollars", "100 ? USD"],
    ["what's two grand in euros if it's in dollars", "2000 ? ?"],
    ["a friend in Singapore owes me 100 dollars, what's that in euros", "100 ? EUR"],
  ])("does not guess at: %s", (text, expected) => expect(read(text)).toBe(expected));

  test.each([
    ["on 2024-03-01", "9 USD EUR 2024-03-01"],
    ["on 1 March 2024", "9 USD EUR 2024-03-01"],
    ["on the twenty-first of May 2023", "9 USD EUR 2023-05-21"],
    ["on Feb 29th, 2024", "9 USD EUR 2024-02-29"],
    ["on 25/12/2024", "9 USD EUR 2024-12-25"],
    ["yesterday", "9 USD EUR 2025-06-10"],
    ["two weeks ago", "9 USD EUR 2025-05-28"],
    ["last Friday", "9 USD EUR 2025-06-06"],
    ["these days", "9 USD EUR"],
    ["for my trip next week", "9 USD EUR"],
    ["on 03/04/2024", "asks the date"],
    ["on 2023-02-29", "asks the date"],
    ["in 2019", "asks the date"],
    ["last month", "asks the date"],
    ["a few years ago", "asks the date"],
    ["at Christmas", "asks the date"],
    ["tomorrow", "asks the rate"],
  ])("9 dollars in euros %s", (when, expected) => expect(read(`9 dollars in euros ${when}`)).toBe(expected));
});

test.each([
  ["what's twelve times seven", "12 * 7"],
  ["5 -3", "5 - 3"],
  ["what is -3 + 1,000", "-3 + 1000"],
  ["(3+4)*5", "(3 + 4) * 5"],
  ["subtract 5 from 12", "12 - 5"],
  ["the square root of 144", "sqrt(144)"],
  ["2 to the power of 10", "2 ^ 10"],
  ["average of 4, 8 and 15", "(4 + 8 + 15) / 3"],
  ["20% off 150", "150 * (1 - 20 / 100)"],
  ["calculate a 15% tip on $80", "15 / 100 * 80"],
  ["add 5 and 3 and double it", "5 + 3; result * 2"],
  ["area of a circle with diameter 10", "circle 5"],
  ["weather in Paris, France", "weather Paris, France"],
  ["is it raining in Leeds and Bonn", "weather Leeds; weather Bonn"],
  ["will it rain in Leeds tomorrow", "weather Leeds tomorrow"],
  ["which currencies do you support?", "currency-list"],
  ["I'd like 2 mugs at $8 each and 1 teapot for $25. Total is $41.", "order"],
])("%s", (text, expected) => expect(read(text)).toBe(expected));

test.each([
  "convert 150 pounds to kilograms",
  "book me a hotel in paris under 200 euros a night",
  "what can i buy in japan with 100 dollars",
  "why did britain keep the pound instead of the euro",
  "transfer 300 dollars to my euro account",
  "how do you say 20 dollars in spanish",
  "i have 20 dollars and my friend has 15 euros",
  "cancel order 12345 and refund my 30 dollars",
  "what temperature should i bake chicken at",
  "add 2 apples to my shopping list",
  "5 dollars plus 3 euros",
  "how many countries use the euro and the dollar",
  "what does a 20 euro note look like compared to a dollar bill",
  "A shirt for $20 and socks for $5, total $25: was that a good deal?",
  "is the yen older than the euro",
  "can i take 9000 euros to canada",
  "the crime rate between canada and mexico",
  "we changed 300 euros for yen and went sightseeing",
  "how do airports set the exchange rate between euros and yen",
  "555-1234",
  "",
])("%j asks for no call", (text) => expect(read(text)).toBe("nothing"));

test("any jumble of the grammar's own words gets a reply, and only finite amounts", () => {
  const word = fc.constantFrom(
    ..."convert how many to in from and then back that , ? ( ) + % 5 1.500 two a k $ USD XQZ pesos won Japan May yesterday weather area circle".split(
      " ",
    ),
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 12 }), (words) => {
      const requests = understand(words.join(" "), { now, hasResult: true, waiting: [] });
      expect(requests.length).toBeGreaterThan(0);
      expect(requests.map(show).join()).not.toMatch(/NaN|Infinity|undefined/);
    }),
    seeded(2, 1000),
  );
});
