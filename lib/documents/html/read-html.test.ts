import { describe, expect, test } from "vitest";
import { readHtml } from "./read-html";

const textOf = (html) => readHtml(html).text;

describe("text", () => {
  test.each([
    ["$18<sup>50</sup>", "$18.50"],
    ["<sup>$</sup>1,299<sup>.00</sup>", "$1,299.00"],
    ["Price: $72<sup>1</sup>", "Price: $72 ¹"],
    ["$72.00<sup>12</sup>", "$72.00 ¹²"],
    ["12 m<sup>2</sup>", "12 m²"],
    ['Name: <input value="Ines Duarte"><input type="hidden" value="x9">', "Name: Ines Duarte"],
    ["Size <select><option>40<option selected value=b>41<option>42</select>", "Size 41"],
    ["Size <select><option>40<option>41</select>", "Size 40"],
    ["<input type=radio>Post <input type=radio checked>Courier", "☐ Post ☒ Courier"],
    ["<textarea>8 Quay Road\nBergen</textarea>", "8 Quay Road\nBergen"],
    ['<style>.p::before { content: "\\20ac" }</style><b class=p>9.00</b>', "€9.00"],
    ["<pre>Stool   2   9.00\nRug     1  30.00</pre>", "Stool\t2\t9.00\nRug\t1\t30.00"],
    ['<div style="font-size:0"><p style="font-size:14px">Seen</p></div>', "Seen"],
    ['<div style="background:#123"><p style="color:white">Seen</p></div>', "Seen"],
    ["<style>@media (max-width: 600px) { p { display: none } } p {{ </style><p>Seen", "Seen"],
    ["<style>#a { display: block } .x { display: none }</style><p id=a class=x>Seen", "Seen"],
  ])("%s", (html, text) => {
    expect(textOf(html)).toBe(text);
  });

  test.each([
    "<style>.old .x { display: none }</style><div class=old><p class=x>6.00</p></div>",
    '<p style="visibility:hidden">6.00</p>',
    '<p style="opacity:0">6.00</p>',
    '<p style="font-size:0px">6.00</p>',
    '<p style="color:#FFF">6.00</p>',
    '<p style="max-height:0;overflow:hidden">6.00</p>',
    '<p style="position:absolute;left:-9999px">6.00</p>',
  ])("is left out where it is not seen: %s", (html) => {
    expect(textOf(`<p>Total 60.00</p>${html}`)).toBe("Total 60.00");
  });
});

describe("rows", () => {
  const rows = [
    ["Stool", "2", "9.00"],
    ["Rug", "1", "30.00"],
  ];
  const cells = (row) => row.map((text) => `<span>${text}</span>`).join("");
  const divs = rows.map((row) => `<div class=row>${cells(row)}</div>`).join("");

  test.each([
    ["flex", `<style>.row { display: flex }</style>${divs}`],
    ["floats", `<style>span { float: left }</style>${divs}`],
    ["inline blocks", `<style>span { display: inline-block; width: 9em }</style>${divs}`],
    ["a table in CSS", `<style>.row { display: table-row } span { display: table-cell }</style>${divs}`],
    [
      "one grid",
      `<div style="display:grid; grid-template-columns: minmax(0, 1fr) repeat(2, 5em)">${cells(rows.flat())}</div>`,
    ],
    ["the classes of a linked style sheet", `<link rel=stylesheet href=a.css>${divs}`],
    [
      "a table for each",
      rows.map((row) => `<table><tr><td><table><tr><td>${row.join("<td>")}</table></table>`).join(""),
    ],
  ])("made by %s", (_name, html) => {
    expect(textOf(html)).toBe("Stool\t2\t9.00\nRug\t1\t30.00");
  });

  test("merged cells leave the others in their columns", () => {
    const { text, lines } = readHtml(`<table>
      <tr><td rowspan=2>Stool<td>2<td>9.00
      <tr><td>3<td>8.00
      <tr><td colspan=2>Total<td>42.00</table>`);
    expect(
      lines.map(({ cells }) =>
        cells.map(({ start, end, left, right }) => `${text.slice(start, end)} ${left}-${right}`),
      ),
    ).toEqual([
      ["Stool 0-1", "2 1-2", "9.00 2-3"],
      ["3 1-2", "8.00 2-3"],
      ["Total 0-2", "42.00 2-3"],
    ]);
  });

  test.each([
    [
      "a name that goes on is one cell",
      "<tr><td>Desk Lamp<br>with Shade<td>2<td>9.00",
      "Desk Lamp with Shade\t2\t9.00",
    ],
    ["so is a heading", "<tr><th>Item<th>Unit<br>Price", "Item\tUnit Price"],
    ["a sign joins its amount", "<tr><td>Stool<td>$<td>9.00", "Stool\t$ 9.00"],
    ["stacked labels keep their values", "<tr><td>Tax<br>Total<td>9.50<br>59.50", "Tax\t9.50\nTotal\t59.50"],
    ["a label keeps its block", "<tr><td>Bill to:<td>Ines<br>York", "Bill to:\tInes\n\tYork"],
    ["blocks stay apart", "<tr><td>Fjord AS<br>8 Quay Road<td>Ines<br>York", "Fjord AS\n8 Quay Road\n\nInes\nYork"],
    [
      "each under its heading",
      "<tr><th>From<th>To<tr><td>Fjord AS<br>8 Quay Road<td>Ines<br>York",
      "From\nFjord AS\n8 Quay Road\n\nTo\nInes\nYork",
    ],
    [
      "also with a row for each line",
      "<tr><td>From<td>To<tr><td>Fjord AS<td>Ines<tr><td>8 Quay Road<td>4 Mill Lane",
      "From\nFjord AS\n8 Quay Road\n\nTo\nInes\n4 Mill Lane",
    ],
    [
      "and beside a grid",
      "<tr><td>Ines<br>York<td><table><tr><td>No<td>7<tr><td>Terms<td>Cash</table>",
      "Ines\nYork\n\nNo\t7\nTerms\tCash",
    ],
  ])("%s", (_name, html, text) => {
    expect(textOf(`<table>${html}</table>`)).toBe(text);
  });
});
