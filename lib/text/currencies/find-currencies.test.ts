import { expect, test } from "vitest";
import { findCurrencies } from "../money/scan-money";

function read(text: string): string[] {
  return findCurrencies(text).map(({ start, end, usual }) => `${text.slice(start, end)}=${usual}`);
}

test.each([
  ["250 baht to euros", ["baht=THB", "euros=EUR"]],
  ["fifty quid or 60 bucks", ["quid=GBP", "bucks=USD"]],
  ["in Canadian money, or RMB", ["Canadian money=CAD", "RMB=CNY"]],
  ["U.S. dollars and Danish crowns", ["U.S. dollars=USD", "Danish crowns=DKK"]],
  ["20 pesos", ["pesos=null"]],
  ["40 Schweizer Franken", ["Schweizer Franken=CHF"]],
  ["合計3,500円です", ["円=JPY"]],
  ["HK$5 or 5 $CA", ["HK$=HKD", "$CA=CAD"]],
  ["100 TRY", ["TRY=TRY"]],
  ["usd to mad", ["usd=USD", "mad=MAD"]],
  ["Currency: ALL", ["ALL=ALL"]],
  ["Mug PEN 12.50\nTotal: PEN 12.50", ["PEN=PEN", "PEN=PEN"]],
  ["5000 won in dollars", ["won=KRW", "dollars=USD"]],
  ["between pounds and yen", ["pounds=GBP", "yen=JPY"]],
  ["the euro against the rand", ["euro=EUR", "rand=ZAR"]],
  ["it costs 40 pounds", ["pounds=GBP"]],
])("%j", (text, expected) => expect(read(text)).toEqual(expected));

test.each([
  "TRY ALL OUR TOP BRANDS",
  "2 BLUE PEN 1.20",
  "1 CUP 3.50\nSVC 0.35",
  "she won 3 games and went mad",
  "2 real leather bags",
  "5 pounds of flour",
  "the difference between pounds and kilos",
  "it weighs 12 pounds",
  "a 20 ft ladder, 5 KM away",
  "an RS-232 cable",
  "constructor __proto__",
])("%j names no currency", (text) => expect(read(text)).toEqual([]));
