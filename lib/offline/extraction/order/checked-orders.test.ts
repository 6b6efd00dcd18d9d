import { describe, expect, it } from "vitest";
import { readConfig } from "@/lib/config";
import { fromText } from "@/lib/documents/document";
import { readFile } from "@/lib/documents/read-file";
import { type Mark, makePdf } from "@/lib/documents/testing/make-pdf";
import { extract } from "@/lib/extraction/extract";
import { builtInSchemas } from "@/lib/extraction/schemas/built-in-schemas";
import { createModels } from "@/lib/models/models";
import { loadOfflineEngine } from "../../load-engine";
import { checked } from "../testing/checked";

const order = (text: string) => checked(fromText(text));
const file = async (name: string, content: string | Buffer) =>
  checked(await readFile({ name, bytes: Buffer.from(content) }));

describe("amounts", () => {
  it.each([
    ["40x Petrol at $2.875 each. Total $115.", 2.875],
    ["40x Petrol at $2.875 each. Total $115.00.", 2.875],
    ["2x Sofa at £2.875 each. Total £5750.", 2875],
    ["2x Stamp at ,85 € each. Total 1,70 €", 0.85],
    ["2x Stamp at $ 4. 75 each. Total $9.50", 4.75],
  ])("a sum settles the price in %j", (text, price) => {
    expect(order(text)).toMatchObject({ data: { items: [{ price }] }, problems: [] });
  });

  it("doubts a price with two readings that no sum settles", () => {
    expect(order("40x Petrol at $2.875 each").problems).toContain("/items/0/price");
  });

  it.each([
    [",85 €", 0.85],
    ["$ 4. 75", 4.75],
    ["$31.40 CR", -31.4],
    ["($31.40)", -31.4],
    ["4 colours from $89", 89],
  ])("reads the total %j", (written, total) => {
    expect(order(`Order T-4\n1x Mat\nTotal: ${written}`).data).toMatchObject({ total });
  });
});

describe("charges", () => {
  it.each([
    ["Discount: 10%\nTotal: $27", [{ kind: "discount", amount: -3 }]],
    ["Plus 20% VAT\nTotal: $36", [{ kind: "tax", amount: 6 }]],
    ["Deliv $4.00\nTotal: $34", [{ kind: "shipping", amount: 4 }]],
  ])("%j is valid", (end, adjustments) => {
    expect(order(`3x Bowl $10 each\n${end}`)).toMatchObject({ data: { adjustments }, problems: [] });
  });

  it.each([
    "Discount: 10%\nTotal: $30",
    "Plus 20% VAT\nTotal: $30",
    "Subtotal: $35\nShipping: $5\nTotal: $35",
    "tax $2. Total $30.",
  ])("%j is flagged", (end) => expect(order(`3x Bowl $10 each\n${end}`).problems).not.toEqual([]));
});

describe("a table in a file", () => {
  const items = [
    { sku: null, name: "Door Mat", qty: 2, price: 12.5 },
    { sku: null, name: "Hook", qty: 4, price: 3 },
  ];

  it.each([
    "Item,Qty,Price\nDoor Mat,2,12.50\nHook,4,3.00",
    "Price,Item,Qty\n12.50,Door Mat,2\n3.00,Hook,4",
    "Qty;Price;Item\n2;12,50;Door Mat\n4;3,00;Hook",
    "Item,Qty,Price\n,pcs,per piece\nDoor Mat,2,12.50\nHook,4,3.00",
    "Goods,Ordered,\nItem,Qty,Price\nDoor Mat,2,12.50\nHook,4,3.00",
    "Item,Order,Unit\nname,quantity,price\nDoor Mat,2,12.50\nHook,4,3.00",
    "# Exported: 2026-03-04\n# Source: Stockroom\nItem,Qty,Price\nDoor Mat,2,12.50\nHook,4,3.00",
    "Spring restock,,\nExported on 4 March 2026,,\n,,\nItem,Qty,Price\nDoor Mat,2,12.50\nHook,4,3.00",
  ])("%j", async (csv) => expect(await file("order.csv", csv)).toMatchObject({ data: { items }, problems: [] }));

  it("does not divide the prices to suit a row that only adds up the columns", async () => {
    const { data, problems } = await file("order.csv", "Item,Qty,Price\nDoor Mat,2,12.50\nHook,4,3.00\nTotal,6,15.50");
    expect(data).toMatchObject({ items });
    expect(problems).toContain("/total");
  });

  it("keeps the columns of cells that span rows, and of boxes in a row", async () => {
    const spanned = `<table><tr><th>Aisle<th>Item<th>Qty<th>Price<tr><td rowspan=2>Hall<td>Door Mat<td>2<td>12.50
      <tr><td>Hook<td>4<td>3.00</table>`;
    const row = (...cells: string[]) => `<div style="display:flex"><div>${cells.join("</div><div>")}</div></div>`;
    const boxes = row("Item", "Qty", "Price") + row("Door Mat", "2", "12.50") + row("Hook", "4", "3.00");
    for (const html of [spanned, boxes])
      expect(await file("order.html", html)).toMatchObject({ data: { items }, problems: [] });
  });

  it("reads raised cents", async () => {
    const { data } = await file("order.html", "<p>2x Door Mat at $12<sup>50</sup> each</p>");
    expect(data).toMatchObject({ items: [items[0]] });
  });

  const rows = [
    ["Item", "Qty", "Price"],
    ["Door Mat", "2", "$12.50"],
    ["Hook", "4", "$3.00"],
  ];
  const marks: Mark[] = [
    [60, 780, "Order T-4 for Renée Weiß"],
    ...rows.flatMap((row, line) => row.map((cell, at): Mark => [60 + 150 * at, 740 - 16 * line, cell])),
    [60, 670, "Total $37.00"],
  ];
  it.each<[string, Mark[]]>([
    ["nothing else", []],
    ["a note up the margin", ["BT /F 8 Tf 0 1 -1 0 30 690 Tm (Printed on recycled paper) Tj ET"]],
    ["a stamp across it", ["BT /F 40 Tf 0.8 0.6 -0.6 0.8 200 690 Tm (COPY) Tj ET"]],
    [
      "every word struck twice",
      marks.map((mark): Mark => (typeof mark === "string" ? mark : [mark[0] + 0.3, mark[1], mark[2]])),
    ],
  ])("reads a page with %s", async (_, more) => {
    const data = { order_id: "T-4", customer: { name: "Renée Weiß" }, items, total: 37 };
    expect(await file("order.pdf", makePdf([[...marks, ...more]]))).toMatchObject({ data, problems: [] });
  });
});

it("is handed the document's own cells, which its text alone would not give", async () => {
  const text = "Item Qty\nHook 40 mm 4";
  const cell = (start: number, end: number, left: number) => ({ start, end, left, right: left + 1 });
  const lines = [
    { start: 0, end: 8, cells: [cell(0, 4, 0), cell(5, 8, 1)] },
    { start: 9, end: 21, cells: [cell(9, 19, 0), cell(20, 21, 1)] },
  ];
  const model = createModels(readConfig({}), loadOfflineEngine).get("offline");
  const { data } = await extract({ document: { ...fromText(text), lines }, schema: builtInSchemas.order, model });
  expect(data).toMatchObject({ items: [{ name: "Hook 40 mm", qty: 4 }] });
});
