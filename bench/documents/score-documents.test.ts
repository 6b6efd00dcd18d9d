import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { isRight } from "./labelled-documents";
import { wrongAnswers } from "./mistakes";
import { describeMisses, describeScore, scoreDocuments } from "./score-documents";

const text = `Invoice number: R-204
Invoice date: 2025-03-01
Due date: 2025-03-31
Customer number: 88213
Vendor: Alder Paper Works
Bill to: Birch Trading

3 x Notebook at $4.50 each
2 x Stapler at $9.00 each
Tax: $3.15
Total: $34.65`;

const expected = {
  invoice_number: "R-204",
  issue_date: "2025-03-01",
  due_date: "2025-03-31",
  vendor: { name: "Alder Paper Works", email: null },
  customer: { name: "Birch Trading", email: null },
  items: [
    { sku: null, name: "Notebook", qty: 3, price: 4.5 },
    { sku: null, name: "Stapler", qty: 2, price: 9 },
  ],
  total: 34.65,
  currency: "USD",
  adjustments: [{ kind: "tax", amount: 3.15 }],
};
const labelled = { id: "plain", file: "a.txt", schema: "invoice", expected, alternatives: [], otherNumber: "88213" };

function folderOf(...cases) {
  const folder = mkdtempSync(join(tmpdir(), "labelled-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "a.txt"), text);
  writeFileSync(join(folder, "empty.txt"), "");
  writeFileSync(join(folder, "cases.jsonl"), cases.map((one) => `${JSON.stringify(one)}\n`).join(""));
  return folder;
}

test("a folder is scored, with its scans apart and an unreadable file as a miss", async () => {
  const trials = await scoreDocuments(folderOf(labelled, { ...labelled, id: "blank", file: "empty.txt", scan: true }));
  const table = describeScore(trials);
  expect(table).toContain("in one request | 1 of 1 | 0 of 1 |");
  expect(table).toContain("Wrong money called valid | 0 of 6 | 0 of 0 |");
  expect(table).toContain("valid repair | 0 of 0 | 0 of 6 |");
  expect(trials.filter(({ measure }) => measure === "role")).toHaveLength(7);
  expect(describeMisses(trials)).toContainEqual(expect.stringMatching(/^right\tblank\t.*empty/));
});

test("a valid answer that differs from its label is counted", async () => {
  // This label has a quantity and a price the wrong way round, so swapping them gives what the text says.
  const items = expected.items.with(0, { ...expected.items[0], qty: 4.5, price: 3 });
  const trials = await scoreDocuments(folderOf({ ...labelled, expected: { ...expected, items } }));
  expect(describeMisses(trials)).toContain("displaced\tplain\tquantity and price swapped");
});

test("every mistake makes a wrong answer, unless the label allows it", () => {
  const answers = ["money", "role"].flatMap((group) => wrongAnswers(group, labelled)).map(({ answer }) => answer);
  expect(answers.map((answer) => isRight(answer, labelled))).toEqual(Array(13).fill(false));
  expect(isRight(answers[0], { ...labelled, alternatives: [answers[0]] })).toBe(true);
  expect(isRight({ ...expected, vendor: { name: "ALDER  PAPER", email: "a@example.com" } }, labelled)).toBe(true);
});

test("a bad line or a missing file is named", async () => {
  await expect(scoreDocuments(folderOf(labelled, { ...labelled, schema: "memo" }))).rejects.toThrow(/Line 2 .*schema/);
  await expect(scoreDocuments(folderOf({ ...labelled, file: "gone.pdf" }))).rejects.toThrow("no file gone.pdf");
});
