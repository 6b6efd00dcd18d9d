import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { boxesOf } from "../boxes";
import { readFile } from "../read-file";
import { makePdf, textWidth } from "../testing/make-pdf";
import { makeTablePdf } from "../testing/make-table-pdf";

const textOf = async (marks) => (await readFile({ bytes: makePdf([marks]) })).text;
const column = (x, lines, top = 700) => lines.flatMap((text, index) => (text ? [[x, top - index * 12, text]] : []));
const byLines = (marks) => marks.toSorted((a, b) => b[1] - a[1]);

describe.each([
  ["block by block", (marks) => marks],
  ["line by line", byLines],
])("drawn %s", (_name, inOrder) => {
  const seller = ["Fjord Tools AS", "8 Quay Road", "Bergen 5003"];
  const buyer = ["Bill to", "Ines Duarte", "41 Mill Lane", "York"];

  test.each([0, 5])("two addresses stay apart, with baselines %i points apart", async (drop) => {
    const marks = [...column(50, seller), ...column(320, buyer, 700 - drop)];
    expect(await textOf(inOrder(marks))).toBe(`${seller.join("\n")}\n\n${buyer.join("\n")}`);
  });

  test.each([":", ""])("an address stays apart from a grid of labels%s and values", async (colon) => {
    const labels = ["Invoice no", "Date", "Terms"].map((label) => label + colon);
    const marks = [...column(50, seller), ...column(320, labels), ...column(430, ["F-204", "3 May 2026", "Net 30"])];
    const grid = `Invoice no${colon}\tF-204\nDate${colon}\t3 May 2026\nTerms${colon}\tNet 30`;
    expect(await textOf(inOrder(marks))).toBe(`${seller.join("\n")}\n\n${grid}`);
  });

  test("close pairs of a label and a value are not taken for one wrapped row", async () => {
    const pairs = [
      ["Part", "HX-4"],
      ["Name", "Hex key"],
      ["Price basis", "1 C62"],
      ["Quantity", "6.0000 C62"],
      ["Amount", "15.00"],
    ];
    const marks = [
      ...column(
        50,
        pairs.map(([label]) => label),
      ),
      ...column(
        200,
        pairs.map(([, value]) => value),
      ),
    ];
    expect(await textOf(inOrder(marks))).toBe(pairs.map((pair) => pair.join("\t")).join("\n"));
  });

  test("labels keep their values, however far off", async () => {
    const marks = [...column(50, ["Subtotal", "Tax", "Total"]), ...column(500, ["50.00", "9.50", "59.50"])];
    expect(await textOf(inOrder(marks))).toBe("Subtotal\t50.00\nTax\t9.50\nTotal\t59.50");
  });

  test("a table's columns of words are not taken for blocks", async () => {
    const columns = [
      ["Code", "AB-X", "CD-Y"],
      ["Item", "Stool", "Rug"],
      ["Qty", "2", "1"],
      ["Price", "9.00", "30.00"],
    ];
    const marks = columns.flatMap((lines, index) => column(50 + index * 120, lines));
    expect(await textOf(inOrder(marks))).toBe("Code\tItem\tQty\tPrice\nAB-X\tStool\t2\t9.00\nCD-Y\tRug\t1\t30.00");
  });
});

test("a sidebar stays apart from the table beside it", async () => {
  const sidebar = ["Fjord Tools AS", "8 Quay Road", "Bergen", "Bill to", "Ines Duarte"];
  const rows = [
    ["Item", "Qty", "Price"],
    ["Stool", "2", "9.00"],
    ["Rug", "1", "30.00"],
  ];
  const table = rows.flatMap((row, at) => row.map((text, index) => [220 + index * 120, 700 - at * 20, text]));
  expect(await textOf([...column(50, sidebar), ...table])).toBe(
    `${sidebar.join("\n")}\n\n${rows.map((row) => row.join("\t")).join("\n")}`,
  );
});

describe("cells", () => {
  test.each([
    [
      "drawn apart",
      [
        [300, 700, "2"],
        [308, 700, "139.90"],
      ],
      "2\t139.90",
    ],
    ["with a space between", [[300, 700, "2 39.90"]], "2\t39.90"],
    ["but for one number's thousands", [[300, 700, "2 139,90"]], "2 139,90"],
    [
      "with a sign set apart",
      [
        [250, 700, "2"],
        [280, 700, "$"],
        [340, 700, "39.90"],
      ],
      "2\t$ 39.90",
    ],
    [
      "with a sign after",
      [
        [250, 700, "39,90"],
        [290, 700, "€"],
        [340, 700, "2"],
      ],
      "39,90 €\t2",
    ],
  ])("close figures stay what they are, %s", async (_name, marks, text) => {
    expect(await textOf([[50, 700, "Desk Lamp"], ...marks])).toBe(`Desk Lamp\t${text}`);
  });

  test("words that are placed one by one stay together, and so do a number's thousands", async () => {
    const place = (x, words) =>
      words.map((word, at) => [x + textWidth(`${words.slice(0, at).join(" ")}${at ? " " : ""}`), 700, word]);
    const marks = [
      [50, 740, "Order 7"],
      ...place(50, ["Solid", "Oak", "Bar", "Stool"]),
      ...place(300, ["1", "250,00"]),
    ];
    expect(await textOf(marks)).toBe("Order 7\n\nSolid Oak Bar Stool\t1 250,00");
  });

  test("a rule parts two cells that all but touch", async () => {
    const x = 50 + textWidth("Code A") + 1.5;
    expect(await textOf([[50, 700, "Code A"], [x + 1.5, 700, "Stool"], `${x} 695 m ${x} 712 l S`])).toBe(
      "Code A\tStool",
    );
  });

  const row = (y, name) => [
    [50, y, name],
    [260, y, "2"],
    [330, y, "9.00"],
  ];

  test.each([
    ["in smaller type", "Adjustable Brass Desk Lamp", [50, 689, "Comes with a linen shade", 8]],
    ["whose first word would have fitted above", "Lamp", [50, 688, "Comes with a linen shade"]],
    ["with a label", "Adjustable Brass Desk Lamp", [50, 688, "SKU: L-204"]],
  ])("a description %s keeps its own line", async (_name, name, description) => {
    expect(await textOf([...row(700, name), description, ...row(676, "Rug")])).toBe(
      `${name}\t2\t9.00\n${description[2]}\nRug\t2\t9.00`,
    );
  });

  test("two rows with their own figures are never one", async () => {
    expect(await textOf([...row(700, "Adjustable Brass Desk Lamp,"), ...row(689, "with a linen shade")])).toBe(
      "Adjustable Brass Desk Lamp,\t2\t9.00\nwith a linen shade\t2\t9.00",
    );
  });

  test("in a table of words only, the rules show which lines are one row", async () => {
    const rows = [
      ["Ann Lee", "Head of international logistics and customs", "Leeds"],
      ["Bo Chan", "Clerk", "York"],
      ["Cy Diaz", "Driver", "Hull"],
    ];
    const header = ["Name", "Role", "City"];
    const { text } = await readFile({ bytes: makeTablePdf({ header, rows, widths: [80, 120, 80], hasRules: true }) });
    expect(text).toBe([header, ...rows].map((row) => row.join("\t")).join("\n"));
  });

  test("a name that runs over a page break has a box on each page", async () => {
    const name = "Adjustable Brass Desk Lamp with Linen Shade";
    const table = {
      header: ["Item", "Qty", "Price"],
      rows: [
        [name, "2", "9.00"],
        ["Rug", "1", "30.00"],
      ],
      widths: [130, 50, 60],
    };
    const document = await readFile({
      bytes: makeTablePdf({ ...table, offset: 675, splitsRows: true, repeatsHeader: true }),
    });
    const start = document.text.indexOf(name);
    expect(boxesOf(document, { start, end: start + name.length }).map(({ page }) => page)).toEqual([1, 2]);
  });
});

test("a generated table is read back row for row, in any wrapping, column order and page break", async () => {
  const word = fc.constantFrom(
    ..."Brass Adjustable Desk Lamp with Linen Shade for Oak Cable Größe XL Heavy-duty 40W Set".split(" "),
  );
  const name = fc
    .tuple(fc.constantFrom("Walnut", "Steel", "Folding"), fc.array(word, { maxLength: 11 }))
    .map((words) => words.flat().join(" "));
  const item = fc.tuple(name, fc.integer({ min: 1, max: 400 }), fc.integer({ min: 5, max: 300_000 }));
  const layout = fc.record({
    alignment: fc.constantFrom("top", "middle", "bottom"),
    padding: fc.constantFrom(0, 3, 8, 16),
    hasRules: fc.boolean(),
    offset: fc.integer({ min: 0, max: 600 }),
    splitsRows: fc.boolean(),
    repeatsHeader: fc.boolean(),
    hasPageNumbers: fc.boolean(),
  });
  const money = fc.constantFrom(
    ...[
      ["en-US", "USD"],
      ["de-DE", "EUR"],
    ].map(([locale, currency]) => new Intl.NumberFormat(locale, { style: "currency", currency })),
  );
  const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  const items = fc.array(item, { minLength: 2, maxLength: 30, size: "max" });

  const property = fc.asyncProperty(
    items,
    layout,
    money,
    order,
    fc.integer({ min: 100, max: 230 }),
    async (items, layout, money, order, width) => {
      // With nothing between its rows, not even a person can tell where they end unless the figures are at the top.
      fc.pre(layout.padding > 0 || layout.hasRules || layout.alignment === "top");
      const arrange = (cells) => order.map((index) => cells[index]);
      const price = (cents) => money.format(cents / 100).replace(/\s/, " ");
      const rows = items.map(([name, qty, cents]) => arrange([name, String(qty), price(cents), price(qty * cents)]));
      const bytes = makeTablePdf({
        ...layout,
        before: ["Invoice F-204", "Fjord Tools AS"],
        header: arrange(["Item", "Qty", "Price", "Amount"]),
        rows,
        widths: arrange([width, 40, 80, 90]),
        rightAligned: [1, 2, 3].map((index) => order.indexOf(index)),
      });
      const { text, lines } = await readFile({ bytes });
      const read = lines.map(({ cells }) => cells.map(({ start, end }) => text.slice(start, end)));
      expect(
        read.filter((cells) => cells.length > 0 && !/^(Page|Invoice|Fjord)/.test(cells[0]) && !cells.includes("Qty")),
      ).toEqual(rows);
    },
  );
  await fc.assert(property, seeded(13, 60));
}, 60_000);
