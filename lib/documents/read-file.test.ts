import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seeded } from "@/testing/seeded";
import { readFile } from "./read-file";

const latin1 = (text: string) => Buffer.from(text, "latin1");
const textOf = async (content: string | Uint8Array, contentType?: string, name?: string) =>
  (await readFile({ bytes: Buffer.from(content), contentType, name })).text;

describe("encodings", () => {
  const encoders: Record<string, (text: string) => Buffer> = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a BOM": (text) => Buffer.from(`\uFEFF${text}`),
    "UTF-16LE with a BOM": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "UTF-16BE with a BOM": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
    "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  };
  const texts = [
    "Zoë: 2 × Café, 9 €\n🧾",
    "สั่งซื้อขวดน้ำ 2 ขวด\nรวม 50 บาท",
    "Заказ: чайник\nИтого 900 ₽",
    "注文 水筒 2本\n合計 4800円",
  ];

  test.each(Object.entries(encoders))("%s, with any line ends", async (_name, encode) => {
    for (const text of texts) {
      for (const end of ["\n", "\r\n", "\r"]) {
        expect(await readFile({ bytes: encode(text.replaceAll("\n", end)) })).toMatchObject({ text, notes: [] });
      }
    }
  });

  test("Windows-1252 is read, even when called UTF-8, and the guess is noted", async () => {
    const bytes = latin1("\x93Gr\xf6\xdfe\x94 \x96 5 \x80\0");
    expect(await readFile({ bytes, contentType: "text/plain; charset=utf-8" })).toMatchObject({
      text: "“Größe” – 5 €",
      notes: [expect.stringContaining("read as windows-1252")],
    });
  });

  test.each([
    ["windows-1252", "Muñoz, Søren è Zoë £5", "4d75f16f7a2c2053f872656e20e8205a6feb20a335"],
    ["windows-1252", "« Tè »", "ab2054e820bb"],
    ["macintosh", "Größe", "47729aa765"],
    ["windows-1250", "Żółta łyżka", "aff3b3746120b379bf6b61"],
    ["windows-1251", "чайник", "f7e0e9ede8ea"],
    ["koi8-r", "настольная лампа", "cec1d3d4cfccd8cec1d120ccc1cdd0c1"],
    ["windows-1253", "καρέκλα", "eae1f1ddeaebe1"],
    ["windows-1254", "Kırmızı şapka", "4bfd726dfd7afd20fe61706b61"],
    ["windows-874", "ขวดน้ำ", "a2c7b4b9e9d3"],
    ["gbk", "不锈钢水杯", "b2bbd0e2b8d6cbaeb1ad"],
    ["gbk", "张伟", "d5c5ceb0"],
    ["big5", "保溫杯", "ab4fb7c5aa4d"],
    ["shift_jis", "水筒", "9085939b"],
    ["shift_jis", "ボールペン、鉛筆", "837b815b838b8379839381418994954d"],
    ["euc-kr", "김민수", "b1e8b9cebcf6"],
  ])("a word or two of %s is recognised, and called a guess: %s", async (encoding, word, hex) => {
    const bytes = Buffer.concat([Buffer.from("item;qty\n"), Buffer.from(hex, "hex"), Buffer.from(";2")]);
    expect(await readFile({ bytes, name: "order.csv" })).toMatchObject({
      text: `item\tqty\n${word}\t2`,
      notes: [expect.stringContaining(`is a guess: it was read as ${encoding}.`)],
    });
  });

  test.each([
    ["shift_jis", "\x90\x85\x93\x9b \\4,800 (C:\\2026\\01)", "水筒 ¥4,800 (C:\\2026\\01)"],
    ["euc-jp", "\xbf\xe5\xc5\xfb:\\4,800", "水筒:¥4,800"],
    ["euc-kr", "\xb9\xb0\xba\xb4 \\12,000", "물병 ₩12,000"],
    ["windows-1252", "caf\xe9 \\12", "café \\12"],
  ])("a backslash before a price is the sign that %s keeps there, if any", async (encoding, bytes, text) => {
    expect(await textOf(latin1(bytes), `text/plain; charset=${encoding}`)).toBe(text);
  });

  test("ISO-2022-JP is known by its escapes", async () => {
    expect(await textOf("2x \x1b$B?eE{\x1b(B")).toBe("2x 水筒");
  });

  test("a declared charset is followed, unless the bytes are UTF-8", async () => {
    expect(await textOf(latin1("\xf7\xe0\xe9"), "text/plain; charset=windows-1251")).toBe("чай");
    expect(await textOf(latin1('<meta charset="iso-8859-2"><p>\xb3\xf3d\xbc'), "text/html")).toBe("łódź");
    expect(await textOf(latin1('<?xml version="1.0" encoding="ISO-8859-15"?><a>5 \xa4</a>'))).toContain("5 €");
    expect(await textOf("Café", "text/plain; charset=iso-8859-1")).toBe("Café");
  });

  test("a terminal's colour codes are dropped", async () => {
    expect(await textOf("\x1b[32mOrder K-7\x1b[0m: 1x Pin")).toBe("Order K-7: 1x Pin");
  });

  test("stray NULs are dropped wherever they fall", async () => {
    const text = "Order 7 for Zoë: 2 lamps, total 40 €";
    const property = fc.asyncProperty(fc.array(fc.nat(text.length), { maxLength: 5 }), async (places) => {
      const strewn = places.reduce((all, place) => `${all.slice(0, place)}\0${all.slice(place)}`, text);
      expect(await textOf(strewn + "\0".repeat(300))).toBe(text);
    });
    await fc.assert(property, seeded(1));
  });
});

describe("tables", () => {
  test.each([
    ['item,qty,price\n"Bolt, long",2,500', "item\tqty\tprice\nBolt, long\t2\t500"],
    [
      "Order 7\n\nitem;qty;price\nTea;1,5;2,50\nJam;2,5;3,00",
      "Order 7\n\nitem\tqty\tprice\nTea\t1,5\t2,50\nJam\t2,5\t3,00",
    ],
    ['sep=|\na|b\n"two\nlines"|2', "a\tb\ntwo lines\t2"],
    ["One lamp, for $1,200", "One lamp, for $1,200"],
    ['a,b\n"open,2\n3,4', 'a,b\n"open,2\n3,4'],
  ])("CSV %j", async (csv, text) => {
    expect(await textOf(csv, "application/vnd.ms-excel", "order.CSV")).toBe(text);
  });

  test("HTML keeps rows and columns, inside layout tables too, and drops what is not seen", async () => {
    const html = `<!DOCTYPE html><html><head><title>Shop</title><style>p { top: 9px }</style></head><body>
      <div style="DISPLAY: none">Save 20%</div><script>track(99)</script>
      <table><tr><td></td><td><h1>Order <a href="https://shop.test/77">K-7</a></h1><p>Tom &amp; Zo&euml;<br>Oslo</p>
        <table><thead><tr><th>Item<th>Qty<th>Price</thead>
          <tr><td><b>Lamp</b><br>SKU L-1</td><td>2</td><td>$20</td></tr>
          <tr><td>Bulb</td><td></td><td>$3</td></tr>
          <tr><td colspan="2">Total</td><td>$43</td></tr></table>
      </td></tr></table></body></html>`;
    expect(await textOf(html, "application/octet-stream")).toBe(
      "Order K-7\nTom & Zoë\nOslo\n\nItem\tQty\tPrice\nLamp\t2\t$20\nSKU L-1\nBulb\t\t$3\nTotal\t\t$43",
    );
  });
});

test.each<[string, string | Uint8Array, string | undefined, string]>([
  ["an empty file", "", "text/plain", "empty"],
  ["only blanks", "\uFEFF \r\n\0", undefined, "empty"],
  ["a picture", latin1("\x89PNG\r\n\x1a\n"), "text/plain", "an image"],
  ["a Word document", "PK\x03\x04word/document.xml", undefined, "Office document"],
  ["an archive", gzipSync("Order 7"), undefined, "compressed archive"],
  ["an unknown type", "hello", "audio/mpeg", "audio/mpeg, is not supported"],
  ["binary data", Uint8Array.from({ length: 999 }, (_, index) => index * 37), undefined, "binary data"],
  ["a long text", "a".repeat(100_001), undefined, "limit of 100,000"],
  ["a long table", "a,b\n".repeat(250_001), "text/csv", "limit of 1,000,000"],
  ["a large file", Buffer.alloc(10_000_001, "a"), undefined, "10 MB a file"],
  ["endless nesting", `${"<div>".repeat(20_000)}a`, "text/html", "512 levels of nesting"],
])("names the cause for %s", async (_name, content, contentType, message) => {
  await expect(textOf(content, contentType)).rejects.toThrow(message);
});
