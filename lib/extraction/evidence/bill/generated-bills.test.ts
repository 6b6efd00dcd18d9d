import fc from "fast-check";
import { expect, test } from "vitest";
import { readFile } from "@/lib/documents/read-file";
import { makeTablePdf } from "@/lib/documents/testing/make-table-pdf";
import { invoice, judge } from "@/testing/judge";
import { seeded } from "@/testing/seeded";

// biome-ignore format: a table, with one locale in a row
const wordings = {
  "en-GB": ["No.", "Description", "Qty", "Unit price", "Amount", "Subtotal", "VAT", "Total"],
  "de-DE": ["Pos.", "Bezeichnung", "Menge", "Einzelpreis", "Betrag", "Netto", "MwSt.", "Rechnungsbetrag"],
  "de-CH": ["Pos.", "Artikel", "Anzahl", "Preis", "Total", "Zwischensumme", "MWST", "Gesamtbetrag"],
  "fr-FR": ["N°", "Désignation", "Qté", "Prix unitaire", "Montant", "Total HT", "TVA", "Total TTC"],
  "es-ES": ["#", "Concepto", "Cantidad", "Precio", "Importe", "Base imponible", "IVA", "Total"],
  "sv-SE": ["Pos", "Beskrivning", "Antal", "Pris", "Belopp", "Summa", "Moms", "Att betala"],
  // The lexicon has no Welsh, so only columns and arithmetic can confirm this one.
  "cy-GB": ["Rhif", "Disgrifiad", "Nifer", "Yr un", "Swm", "Isgyfanswm", "TAW", "Cyfanswm"],
};
const goods = "brass oak linen amber hinge bracket lantern trestle gasket spindle ferrule wicker".split(" ");

const bills = fc.record({
  locale: fc.constantFrom(...Object.keys(wordings)),
  order: fc.shuffledSubarray([1, 2, 3, 4], { minLength: 4 }),
  isNumbered: fc.boolean(),
  items: fc.array(
    fc.record({
      words: fc.array(fc.constantFrom(...goods), { minLength: 1, maxLength: 9 }),
      qty: fc.integer({ min: 2, max: 400 }),
      cents: fc.integer({ min: 101, max: 250_000 }).filter((cents) => cents % 100 > 0),
    }),
    { minLength: 2, maxLength: 14 },
  ),
  rate: fc.constantFrom(7, 19, 21),
  layout: fc.record({
    alignment: fc.constantFrom("top", "middle", "bottom"),
    offset: fc.integer({ min: 0, max: 680 }),
    repeatsHeader: fc.boolean(),
    hasPageNumbers: fc.boolean(),
    hasRules: fc.boolean(),
  }),
  nameWidth: fc.integer({ min: 90, max: 200 }),
  at: fc.nat(),
});

function write({ locale, order, isNumbered, items, rate, layout, nameWidth }) {
  const format = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
  const money = (cents) =>
    format
      .format(cents / 100)
      .replace(/\s/g, " ")
      .replaceAll("’", "'");
  const columns = isNumbered ? [0, ...order] : order;
  const pick = (cells) => columns.map((column) => cells[column]);
  const names = items.map(({ words }, index) => `Type-${String.fromCharCode(65 + index)} ${words.join(" ")}`);
  const net = items.reduce((sum, { qty, cents }) => sum + qty * cents, 0);
  const tax = Math.round((net * rate) / 100);
  const words = wordings[locale];
  const sum = (label, cents) => columns.map((_, at) => ({ 1: label, [columns.length - 1]: money(cents) })[at] ?? "");

  const table = {
    ...layout,
    header: pick(words),
    rows: items.map(({ qty, cents }, index) =>
      pick([`${index + 1}`, names[index], `${qty}`, money(cents), money(qty * cents)]),
    ),
    after: [sum(words[5], net), sum(`${words[6]} ${rate}%`, tax), sum(words[7], net + tax)],
    widths: pick([35, nameWidth, 85, 85, 95]),
    rightAligned: columns.flatMap((column, at) => (column > 1 ? [at] : [])),
  };
  const lines = items.map(({ qty, cents }, index) => [names[index], qty, cents / 100]);
  return { table, answer: invoice(lines, (net + tax) / 100, { charges: [["tax", tax / 100]] }) };
}

const cents = (value) => Math.round(value * 100) / 100;

/** Each spoils an answer at one of its items, and keeps its sum true where it can. */
const spoilings = {
  "net as the total": (answer) => {
    answer.total = cents(answer.total - answer.adjustments.pop().amount);
  },
  "an item dropped": (answer, item) => {
    answer.items.splice(answer.items.indexOf(item), 1);
    answer.total = cents(answer.total - item.qty * item.price);
  },
  "a price changed": (answer, item) => {
    item.price = cents(item.price + 1);
    answer.total = cents(answer.total + item.qty);
  },
  "quantity and price swapped": (_, item) => Object.assign(item, { qty: item.price, price: item.qty }),
  "one, at the line's amount": (_, item) => Object.assign(item, { qty: 1, price: cents(item.qty * item.price) }),
  "names swapped": ({ items }, item) => {
    const other = items.find(({ qty, price }) => qty !== item.qty || price !== item.price) ?? { name: "Unheard of" };
    [item.name, other.name] = [other.name, item.name];
  },
  "no total": (answer) => Object.assign(answer, { total: null }),
};

const formats = {
  PDF: (table) => readFile({ bytes: makeTablePdf(table), name: "bill.pdf" }),
  text: ({ header, rows, after }) => [header, ...rows, ...after].map((row) => row.join("\t")).join("\n"),
};

test.each(Object.entries(formats))("a generated bill is valid as %s, and no spoiling of it is", async (_, render) => {
  await fc.assert(
    fc.asyncProperty(bills, async (bill) => {
      const { table, answer } = write(bill);
      const source = await render(table);
      expect(judge(source, answer).problems, source.text ?? source).toEqual([]);
      for (const [name, spoil] of Object.entries(spoilings)) {
        const wrong = structuredClone(answer);
        spoil(wrong, wrong.items[bill.at % wrong.items.length]);
        expect(judge(source, wrong).problems, `${name}\n${source.text ?? source}`).not.toEqual([]);
      }
    }),
    seeded(13, 80),
  );
});
