import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { fromText } from "./document";
import { readCsv } from "./read-csv";
import { toStoredLayout, unpackDocument, withStoredLayout } from "./stored-layout";

const cellsOf = ({ text, lines }) => lines.map(({ cells }) => cells.map(({ start, end }) => text.slice(start, end)));

/** The cells that stand in the same column as the given one. */
function columnOf({ text, lines }, heading) {
  const cells = lines
    .flatMap((line) => line.cells)
    .map((cell) => ({ ...cell, text: text.slice(cell.start, cell.end) }));
  const { left, right } = cells.find((cell) => cell.text === heading);
  return cells
    .filter((cell) => cell.left < right && left < cell.right && !/^[^\w]+$/.test(cell.text))
    .map((cell) => cell.text);
}

describe("a text", () => {
  test.each([
    ["Markdown", "| Item | Qty | Price |\n|---|--:|--:|\n| Oak Stool | 2 | 9.00 |\n| Rug | 1 | 30.00 |"],
    ["drawn boxes", "┌──┬──┐\n│ Item │ Qty │ Price │\n├──┼──┤\n│ Oak Stool │ 2 │ 9.00 │\n│ Rug │ 1 │ 30.00 │"],
    ["tabs", "Item\tQty\tPrice\r\nOak Stool\t2\t9.00\r\nRug\t1\t30.00"],
    ["tabs typed to line up", "Item\t\tQty\tPrice\nOak Stool\t2\t9.00\nRug\t\t1\t30.00"],
    ["spaces", "Item       Qty  Price\nOak Stool    2   9.00\nRug          1 30.00"],
    ["commas", 'Item,Qty,Price\n"Oak Stool",2,9.00\nRug,1,30.00'],
    ["commas and spaces", "Item, Qty, Price\nOak Stool, 2, 9.00\nRug, 1, 30.00"],
    ["semicolons", "Item;Qty;Price\nOak Stool;2;9.00\nRug;1;30.00"],
  ])("with a table in %s has its cells and columns", (_name, table) => {
    const document = fromText(`Hello, here is my order.\n${table}`);
    expect(cellsOf(document).filter((cells) => cells.length > 1)).toEqual([
      ["Item", "Qty", "Price"],
      ["Oak Stool", "2", "9.00"],
      ["Rug", "1", "30.00"],
    ]);
    expect(columnOf(document, "Price").slice(-3)).toEqual(["Price", "9.00", "30.00"]);
    expect(cellsOf(document)).not.toContainEqual([]);
  });

  test.each([
    "Two stools, one rug, and a lamp.\nSend them to York, please, by Friday.",
    "Stool, 2 pieces, $1,200\nRug, 1 piece, $3,000",
    "Stool 1,200\nRug 3,000",
    "Hocker 9,50 €\nTeppich 30,00 €",
    "Stools; rugs; lamps\nChairs; desks; beds",
  ])("that is prose keeps each line whole: %j", (text) => {
    expect(cellsOf(fromText(text))).toEqual(text.split("\n").map((line) => [line]));
  });

  test("is never changed, has its cells in order within its lines, and is stored whole", () => {
    const unit = fc.constantFrom(
      "a",
      "Qty",
      "2",
      "9.50",
      "$",
      " ",
      "  ",
      ",",
      ", ",
      ";",
      "|",
      '"',
      "\t",
      "\n",
      "\r\n",
      "-",
    );
    const property = fc.property(fc.string({ unit, maxLength: 60, size: "max" }), (text) => {
      const document = fromText(text);
      expect(document.text).toBe(text);
      expect(document.lines.map(({ start, end }) => text.slice(start, end))).toEqual(text.split(/\r?\n/));
      for (const { start, end, cells } of document.lines) {
        const offsets = [start, ...cells.flatMap((cell) => [cell.start, cell.end]), end];
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
        expect(cells.every(({ left, right }) => left < right)).toBe(true);
      }
      expect(unpackDocument(withStoredLayout(text, toStoredLayout(document)))).toEqual(document);
    });
    fc.assert(property, seeded(13, 500));
  });
});

test.each([
  ["its columns in another order", "Price,Item,Qty\n9.00,Stool,2\n30.00,Rug,1", ["Qty", "2", "1"]],
  ["a row of units", "Item,Qty,Price\n,pcs,USD\nStool,2,9.00\nRug,1,30.00", ["Qty", "pcs", "2", "1"]],
  ["a header of two rows", "Goods,,Money\nItem,Qty,Price\nStool,2,9.00\nRug,1,30.00", ["Qty", "2", "1"]],
  ["notes above it", "Exported on Monday, by Ines\n\nItem;Qty;Price\nStool;2;9,00\n;;\nRug;1;30,00", ["Qty", "2", "1"]],
])("a CSV with %s is a grid", (_name, csv, quantities) => {
  expect(columnOf(readCsv(csv), "Qty")).toEqual(quantities);
});
