import { expect, test } from "vitest";
import { conceptsOf, findTerms, languageOf } from "./find-terms";

const meaningOf = (text) => [...conceptsOf(findTerms(text))].sort();

test.each([
  ["INVOICE №", ["invoice", "number"]],
  ["Total excl. V.A.T.", ["tax", "total", "without"]],
  ["Kundennummer", ["buyer", "number"]],
  ["Luftverkehrsteuer", ["tax"]],
  ["Echeance", ["due"]],
  ["P.O. Box", ["address"]],
  ["ご請求書番号", ["invoice", "number"]],
  ["ยอดรวมทั้งสิ้น", ["total"]],
  ["Kundera", []],
])("%s means %j", (text, concepts) => {
  expect(meaningOf(text)).toEqual(concepts);
});

test("a phrase does not run from one cell into the next", () => {
  expect(meaningOf("Bill to")).toEqual(["buyer"]);
  expect(meaningOf("Bill\tto")).toEqual(["invoice", "to"]);
});

test("a short foreign word counts only among others of its language", () => {
  expect(meaningOf("the bar")).toEqual(["filler"]);
  expect(meaningOf("the Summe bar")).toContain("paid");
});

test("a text's language is the one that most of its labels are in", () => {
  expect(languageOf(findTerms("Facture, échéance, total, quantité. Thank you."))).toBe("fr");
});
