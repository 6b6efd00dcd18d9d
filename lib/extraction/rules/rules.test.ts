import { describe, expect, test } from "vitest";
import { fromText } from "@/lib/documents/document";
import { faultsIn, invoice, judge } from "@/testing/judge";

const rows = (...lines) => lines.map((line) => line.replaceAll(" | ", "\t")).join("\n");

describe("money is confirmed by rows and sums", () => {
  // biome-ignore format: a table, with one bill in a row
  test.each([
    ["row numbers", rows("No. | Goods | Qty | Rate | Amount", "1 | Rope | 7 | 3.00 | 21.00", "2 | Cleat | 1 | 8.00 | 8.00", "Total | 29.00"), invoice([["Rope", 7, 3], ["Cleat", 1, 8]], 29)],
    ["a name that wraps", rows("Waxed cord for | 3 | 4.00 | 12.00", "sail repair", "", "Total | 12.00"), invoice([["Waxed cord for sail repair", 3, 4]], 12)],
    ["figures over the name", rows("10 | 6 PC | 2.00 | 12.00", "Shackle", "20 | 2 PC | 9.00 | 18.00", "Block", "Total | 30.00"), invoice([["Shackle", 6, 2], ["Block", 2, 9]], 30)],
    ["a net price", rows("Item | Qty | Price | Disc. | Amount", "Rope | 10 | 4.00 | 25% | 30.00", "Total | 30.00"), invoice([["Rope", 10, 3]], 30)],
    ["a list price and its discount", rows("Item | Qty | Price | Disc. | Amount", "Rope | 10 | 4.00 | 25% | 30.00", "Total | 30.00"), invoice([["Rope", 10, 4]], 30, { charges: [["discount", -10]] })],
    ["a price for a hundred", rows("Artikel | Menge | Preis | PE | Betrag", "Niete | 500 | 3,20 | 100 | 16,00", "Summe | 16,00"), invoice([["Niete", 500, 0.032]], 16)],
    ["tax at two rates, as one", rows("Buch | 1 | 10,00", "Stift | 1 | 20,00", "Netto | 30,00", "USt 7 % | 10,00 | 0,70", "USt 19 % | 20,00 | 3,80", "Brutto | 34,50"), invoice([["Buch", 1, 10], ["Stift", 1, 20]], 34.5, { charges: [["tax", 4.5]] })],
    ["a credit note", rows("Credit note", "Rope | -2 | 4.00 | -8.00", "VAT 25% | -2.00", "Total | -10.00"), invoice([["Rope", -2, 4]], -10, { charges: [["tax", -2]], kind: "credit_note" })],
    ["a credit in brackets", rows("Refund of mooring | ($31.40)", "Total | $31.40 CR"), invoice([["Refund of mooring", 1, -31.4]], -31.4, { currency: "USD" })],
    ["a deposit and an old balance", rows("Survey | 1 | 400.00", "Total | 400.00", "Deposit | -100.00", "Previous balance | 55.00", "Amount due | 355.00"), invoice([["Survey", 1, 400]], 400, { amount_due: 355 })],
    ["a discount named for a charge", rows("Rope | 2 | 40.00 | 80.00", "", "Shipping waived | 80.00 | -6.00", "Total | 74.00"), invoice([["Rope", 2, 40]], 74, { charges: [["discount", -6]] })],
    ["a subtotal in the table of taxes", rows("Rope | 2 | 40.00 | 80.00", "VAT | 8.00", "Total | 88.00", "", "Exempt subtotal | 15.00"), invoice([["Rope", 2, 40]], 88, { charges: [["tax", 8]] })],
    ["one price in a currency of three decimals", rows("Qty | Item | Price", "1 | Rope | 18.250", "Total | 18.250 KWD"), invoice([["Rope", 1, 18.25]], 18.25, { currency: "KWD" })],
    ["a discount for paying early", rows("Tau | 2 | 50,00 | 100,00", "Gesamt | 100,00", "2 % Skonto 2,00, Zahlbetrag mit Skonto 98,00"), invoice([["Tau", 2, 50]], 100)],
    ["tax that the prices include", rows("Tea | 2 | 6.00 | 12.00", "Total | 12.00", "VAT 20% | 2.00"), invoice([["Tea", 2, 6]], 12)],
    ["words that we do not know", rows("Rhaff | 2 | 5.00 | 10.00", "Bwced | 3 | 4.00 | 12.00", "Isgyfanswm | 22.00", "TAW | 4.40", "Cyfanswm | 26.40"), invoice([["Rhaff", 2, 5], ["Bwced", 3, 4]], 26.4, { charges: [["tax", 4.4]] })],
    ["sums side by side", rows("Tau | 2 | 50,00 | 100,00", "Netto | Maut | USt 19 % | Rechnungsbetrag", "100,00 | 5,00 | 19,95 | 124,95"), invoice([["Tau", 2, 50]], 124.95, { charges: [["fee", 5], ["tax", 19.95]] })],
    ["postage in a row of its own", rows("Item | Qty | Price | Amount", "Rope | 2 | 5.00 | 10.00", "Postage | 1 | 4.00 | 4.00", "Total | 14.00"), invoice([["Rope", 2, 5]], 14, { charges: [["shipping", 4]] })],
    ["small print", rows("Rope | 2 | 5.00 | 10.00", "A fee of 15.00 is charged on each returned cheque, and our total liability ends at 900.00.", "= | 10.00"), invoice([["Rope", 2, 5]], 10)],
    ["an abbreviated charge", "2 x Tart $4.00 each\nDeliv $3.00\nTotal $11.00", invoice([["Tart", 2, 4]], 11, { charges: [["shipping", 3]], currency: "USD" })],
    ["a rate alone", "3x Bowl $10 each\nDiscount: 10%\nTotal: $27", invoice([["Bowl", 3, 10]], 27, { charges: [["discount", -3]], currency: "USD" })],
    ["a price that a sum settles", "20x Petrol at $2.125 each\nTotal $42.50", invoice([["Petrol", 20, 2.125]], 42.5, { currency: "USD" })],
    ["cents without their units", "1x Stamp ,85 €\nTotal ,85 €", invoice([["Stamp", 1, 0.85]], 0.85, { currency: "EUR" })],
    ["cents that have come loose", "1x Map $ 6. 40\nTotal $ 6. 40", invoice([["Map", 1, 6.4]], 6.4, { currency: "USD" })],
  ])("%s", (_, text, answer) => {
    expect(judge(text, answer).problems).toEqual([]);
  });
});

describe("a problem says what to look at", () => {
  const bowls = (total, more = {}) => invoice([["Bowl", 3, 10]], total, { currency: "USD", ...more });

  // biome-ignore format: a table, with one bill in a row
  test.each([
    ["3x Bowl $10 each\nDiscount: 15%\nTotal: $30", bowls(30), /"Discount: 15%", which is not among the adjustments/],
    ["3x Bowl $10 each\nPlus 21% VAT\nTotal: $30", bowls(30), /21% VAT.*nothing says that the prices include it/],
    ["3x Bowl $10 each\nTotal: $30\nPlus 21% VAT", bowls(30), /nothing says that the prices include it/],
    ["3x Bowl $10 each\nTotal: $30\nPostage: $4", bowls(30), /"Postage: \$4", which is not among the adjustments/],
    ["3x Bowl $10 each\nTax $2.15\nTotal $30\nLids included.", bowls(30), /nothing says that the prices include it/],
    [rows("Item | Qty | Price | Amount", "Bowl | 3 | 10.00 | 35.00", "Lid | 2 | 1.00 | 2.00", "Total | 32.00"), invoice([["Bowl", 3, 10], ["Lid", 2, 1]], 32), /3 at 10 does not make the line's "35.00"/],
    [rows("Bowl | 3 | 10.00 | 30.00", "VAT | 6.00", "Total | 36.00"), invoice([["Bowl", 3, 10], ["VAT", 1, 6]], 36), /"VAT" is no item/],
    ["3x Bowl ($10 each), tax $2.15. Total $30.", bowls(30), /"tax \$2.15".*nothing says that the prices include it/],
    ["3x Bowl $10 each\nSubtotal: $34\nShipping: $4\nTotal: $34", bowls(34, { charges: [["shipping", 4]] }), /come to 30.00, but the text has "Subtotal: \$34"/],
    [rows("Bowl | 3 | $10.00 | $30.00", "Total | $30.00", "Cyfran 10% | $3.00", "Cyfanswm | $33.00"), bowls(30), /goes on from 30, by "Cyfran 10% \$3.00", to "Cyfanswm \$33.00"/],
    [rows("Bowl | 3 | $10.00 | $30.00", "Total | $30.00", "Deposit | $5.00", "Due | $25.00"), bowls(25, { charges: [["discount", -5]] }), /states no discount of 5/],
    [rows("Bowl | 3 | $10.00 | $30.00", "Total | $30.00", "Paid | $5.00", "Amount due | $25.00"), bowls(30, { amount_due: 30 }), /"Amount due \$25.00", not 30/],
    [rows("Item | Qty | Rate", "Bowl | 3 | 10", "Total | 30"), invoice([["Bowl", 10, 3]], 30), /gives "3" as the quantity, and "10" as the price/],
    [rows("Rhaff | 2 | 5 | 10", "Bwced | 3 | 4 | 12", "Ysgub | 6 | 7 | 42", "= | 64"), invoice([["Rhaff", 2, 5], ["Bwced", 4, 3], ["Ysgub", 6, 7]], 64), /column of the other items' prices/],
    ["20x Petrol at $2.125 each", invoice([["Petrol", 20, 2125]], null, { currency: "USD" }), /may be 2125 or 2.125, and no sum/],
    ["20x Petrol at £2.125 each", invoice([["Petrol", 20, 2.125]], null, { currency: "GBP" }), /may be 2125 or 2.125, and no sum/],
    ["1x Stamp ,85 €\nTotal ,85 €", invoice([["Stamp", 1, 85]], 85, { currency: "EUR" }), /",85 €", not 85/],
    ["1x Map $ 6. 40", invoice([["Map", 1, 6]], null, { currency: "USD" }), /may be 6.4 or 6/],
  ])("in %j", (text, answer, message) => {
    expect(judge(text, answer).problems.map((problem) => problem.message)).toContainEqual(expect.stringMatching(message));
  });
});

test("only a row of the items' own table is called left out, and only once", () => {
  const table = [
    "Item | Qty | Price | Amount",
    "Rope | 2 | 5.00 | 10.00",
    "Repair service | 3 | 4.00 | 12.00",
    "Total | 22.00",
  ];
  const text = rows("Ship to: | 12 Quay Road", ...table, "", "Returned | Pcs | Reason", "Oar | 1 | Split");
  const { problems } = judge(text, invoice([["Rope", 2, 5]], 22));
  expect(problems.filter(({ pointer }) => pointer !== "/total")).toMatchObject([
    { pointer: "/items", message: expect.stringContaining("Repair service") },
  ]);
});

describe("the whole file counts", () => {
  const one = (number, name) => `Invoice no: ${number}\n2x ${name} $6 each\nTotal: $12\n`;
  const first = invoice([["Oar", 2, 6]], 12, { invoice_number: "N-71", currency: "USD" });

  test("a second document is named", () => {
    expect(judge(one("N-71", "Oar") + one("N-72", "Net"), first).problems).toMatchObject([
      { pointer: "", message: expect.stringContaining('"N-71" and "N-72"'), inSource: true },
    ]);
  });

  test.each(["Credit note C-9\n1x Keel $40", "1x Keel $40\nTotal: $40"])("so is %j", (second) => {
    expect(judge(`${one("N-71", "Oar")}\n${second}`, first).problems).toMatchObject([
      { message: expect.stringContaining("more than one document") },
    ]);
  });

  test("a copy of the same one, or a reference to another, is none", () => {
    expect(faultsIn(one("N-71", "Oar").repeat(2), first)).toEqual([]);
    expect(faultsIn(`${one("N-71", "Oar")}Replaces invoice no: N-64`, first)).toEqual([]);
    expect(faultsIn(`${one("N-71", "Oar")}\nInvoice no: N-50 $9.00\nTotal owing: $21`, first)).not.toContain("");
  });

  test("what could not be read is a problem that no repair can mend", () => {
    const document = { ...fromText(one("N-71", "Oar")), unread: ["Page 2 has no text."] };
    expect(judge(document, first).problems).toMatchObject([
      { message: expect.stringContaining("Page 2"), inSource: true },
    ]);
  });
});

describe("an IBAN", () => {
  const text = "2x Oar $6 each\nIBAN NL91 ABNA 0417 1643 00 BIC ABNANL2A";
  const paidTo = (iban) => invoice([["Oar", 2, 6]], null, { iban, currency: "USD" });

  test.each(["NL91ABNA0417164300", "NL91 ABNA 0417 1643 00"])("may be given as %s", (iban) => {
    expect(faultsIn(text, paidTo(iban))).toEqual([]);
  });

  test.each(["NL91 ABNA 0417 1643", "NL91ABNA04171643"])("cannot be cut to %s", (iban) => {
    expect(faultsIn(text, paidTo(iban))).toEqual(["/iban"]);
  });

  test("is flagged where the text itself has a digit wrong", () => {
    const wrong = judge(text.replace("0417", "0471"), paidTo("NL91ABNA0471164300"));
    expect(wrong.problems).toMatchObject([{ pointer: "/iban", message: expect.stringContaining("check digits") }]);
  });
});
