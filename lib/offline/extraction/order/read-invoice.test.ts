import { describe, expect, it } from "vitest";
import { type Document, fromText } from "@/lib/documents/document";
import { readFile } from "@/lib/documents/read-file";
import { type Mark, makePdf } from "@/lib/documents/testing/make-pdf";
import { makeTablePdf } from "@/lib/documents/testing/make-table-pdf";
import { checked } from "../testing/checked";

const invoice = (source: string | Document) =>
  checked(typeof source === "string" ? fromText(source) : source, "invoice");

describe("a plain, labelled invoice", () => {
  const languages = {
    en: "Invoice no.|Invoice date|Due date|Seller|Bill to|Description|Qty|Unit price|Amount|Subtotal|VAT|Total",
    de: "Rechnungsnummer|Rechnungsdatum|Fällig am|Verkäufer|Käufer|Bezeichnung|Menge|Einzelpreis|Betrag|Zwischensumme|MwSt.|Gesamtbetrag",
    fr: "Facture n°|Date de facture|Date d'échéance|Vendeur|Client|Désignation|Quantité|Prix unitaire|Montant|Total HT|TVA|Total TTC",
    es: "Número de factura|Fecha de emisión|Fecha de vencimiento|Proveedor|Cliente|Descripción|Cantidad|Precio unitario|Importe|Subtotal|IVA|Total",
    it: "Fattura n.|Data fattura|Data di scadenza|Fornitore|Cliente|Descrizione|Quantità|Prezzo unitario|Importo|Imponibile|IVA|Totale",
    pt: "Fatura n.º|Data de emissão|Data de vencimento|Fornecedor|Cliente|Descrição|Quantidade|Preço unitário|Valor|Subtotal|IVA|Total",
    nl: "Factuurnummer|Factuurdatum|Vervaldatum|Leverancier|Klant|Omschrijving|Aantal|Prijs|Bedrag|Subtotaal|BTW|Totaal",
    sv: "Fakturanummer|Fakturadatum|Förfallodatum|Säljare|Kund|Beskrivning|Antal|Pris|Belopp|Summa exkl. moms|Moms|Att betala",
    fi: "Laskun numero|Laskun päivä|Eräpäivä|Myyjä|Ostaja|Kuvaus|Määrä|Yksikköhinta|Yhteensä|Välisumma|ALV|Yhteensä",
    pl: "Faktura nr|Data wystawienia|Termin płatności|Sprzedawca|Nabywca|Nazwa|Ilość|Cena jednostkowa|Wartość|Razem netto|VAT|Do zapłaty",
    cs: "Faktura č.|Datum vystavení|Datum splatnosti|Dodavatel|Odběratel|Popis|Množství|Jednotková cena|Celkem|Mezisoučet|DPH|Celkem k úhradě",
    ro: "Factura nr.|Data emiterii|Data scadenței|Furnizor|Cumpărător|Denumire|Cantitate|Preț unitar|Valoare|Subtotal|TVA|Total de plată",
    hu: "Számla sorszáma|Számla kelte|Fizetési határidő|Eladó|Vevő|Megnevezés|Mennyiség|Egységár|Érték|Nettó összesen|ÁFA|Fizetendő",
    tr: "Fatura No|Fatura Tarihi|Son Ödeme Tarihi|Satıcı|Alıcı|Açıklama|Miktar|Birim Fiyat|Tutar|Ara Toplam|KDV|Genel Toplam",
    el: "Αριθμός τιμολογίου|Ημερομηνία έκδοσης|Ημερομηνία λήξης|Προμηθευτής|Πελάτης|Περιγραφή|Ποσότητα|Τιμή μονάδας|Αξία|Καθαρή αξία|ΦΠΑ|Σύνολο",
    ru: "Счёт №|Дата|Срок оплаты|Поставщик|Покупатель|Наименование|Количество|Цена|Сумма|Итого без НДС|НДС|Всего к оплате",
    ja: "請求書番号|発行日|支払期限|請求元|請求先|品名|数量|単価|金額|小計|消費税|合計",
    zh: "发票号码|开票日期|到期日|销售方|购买方|项目名称|数量|单价|金额|小计|税额|价税合计",
    ko: "청구서 번호|발행일|지급 기한|공급자|공급받는자|품목|수량|단가|금액|소계|부가세|합계",
    th: "ใบแจ้งหนี้เลขที่|วันที่|วันครบกำหนด|ผู้ขาย|ลูกค้า|รายการ|จำนวน|ราคาต่อหน่วย|จำนวนเงิน|รวมเป็นเงิน|ภาษีมูลค่าเพิ่ม|รวมทั้งสิ้น",
  };

  it.each(Object.entries(languages))("is right and valid in %s", (_, labels) => {
    const [number, issued, due, seller, buyer, name, qty, price, amount, subtotal, tax, total] = labels.split("|");
    const text = [
      `${number}: K-2207\n${issued}: 2026-03-04\n${due}: 2026-04-03`,
      `${seller}: Kiln Works Ltd\n${buyer}: Ida Marsh`,
      `${name}\t${qty}\t${price}\t${amount}\nTerrine\t3\t20,00 €\t60,00 €\nKaraffe\t4\t10,00 €\t40,00 €`,
      `${subtotal}\t100,00 €\n${tax} 20 %\t20,00 €\n${total}\t120,00 €`,
    ].join("\n\n");
    expect(invoice(text)).toEqual({
      problems: [],
      data: {
        invoice_number: "K-2207",
        issue_date: "2026-03-04",
        due_date: "2026-04-03",
        vendor: { name: "Kiln Works Ltd", email: null },
        customer: { name: "Ida Marsh", email: null },
        items: [
          { sku: null, name: "Terrine", qty: 3, price: 20 },
          { sku: null, name: "Karaffe", qty: 4, price: 10 },
        ],
        adjustments: [{ kind: "tax", amount: 20 }],
        total: 120,
        currency: "EUR",
      },
    });
  });
});

describe("on a page", () => {
  const column = (x: number, top: number, lines: string[]) => lines.map((line, at): Mark => [x, top - 14 * at, line]);
  const page = (left: string[], right: string[]) => {
    const marks = [
      ...column(50, 790, ["Invoice no: K-2207", "Date: 2026-03-04"]),
      ...column(50, 730, left),
      ...column(330, 730, right),
      ...column(50, 640, ["Description", "Terrine"]),
      ...column(300, 640, ["Qty", "3"]),
      ...column(420, 640, ["Unit price", "$20.00"]),
      ...column(50, 590, ["Total: $60.00"]),
    ];
    return readFile({ bytes: makePdf([marks]), name: "invoice.pdf" });
  };
  const [kiln, ida] = [
    ["Kiln Works Ltd", "kiln@example.org"],
    ["Ida Marsh", "ida@example.org"],
  ];
  const parties = {
    vendor: { name: "Kiln Works Ltd", email: "kiln@example.org" },
    customer: { name: "Ida Marsh", email: "ida@example.org" },
  };

  it.each([
    [
      ["Seller:", ...kiln],
      ["Buyer:", ...ida],
    ],
    [
      ["From:", ...kiln],
      ["Bill To:", ...ida],
    ],
    [
      ["Bill to", ...ida],
      ["Supplier", ...kiln],
    ],
  ])("keeps apart the parties that stand side by side: %j", async (left, right) => {
    expect(invoice(await page(left, right))).toMatchObject({ data: parties, problems: [] });
  });

  it("doubts a vendor that stands beside the customer with no label", async () => {
    const read = invoice(await page(kiln, ["Bill to", ...ida]));
    expect(read).toMatchObject({ data: parties, problems: ["/vendor/name"] });
  });

  it("reads all of a name that wraps in its cell", async () => {
    const name = "Hand Thrown Stoneware Terrine with Ash Glazed Lid";
    const rows = [
      [name, "3", "$20.00"],
      ["Jug", "1", "$9.00"],
    ];
    const bytes = makeTablePdf({ header: ["Description", "Qty", "Price"], rows, widths: [150, 80, 80] });
    const { data } = invoice(await readFile({ bytes, name: "invoice.pdf" }));
    expect(data).toMatchObject({ items: [{ name, qty: 3 }, { name: "Jug" }] });
  });
});

describe("what no label gives, or no rule has read, is a doubt", () => {
  const plain = [
    "Invoice no: K-2207\nInvoice date: 4 March 2026\nSeller: Kiln Works Ltd\nBill to: Ida Marsh\n",
    "Description\tQty\tPrice\nTerrine\t3\t$20.00\n\nTotal\t$60.00",
  ].join("\n");

  it("has none in the plain invoice", () => expect(invoice(plain).problems).toEqual([]));

  it.each([
    ["Invoice no: K-2207", "K-2207", "/invoice_number"],
    ["K-2207", "7310 4482", "/invoice_number"],
    ["Invoice date: ", "Leeds, ", "/issue_date"],
    ["4 March 2026", "04/03/2026", "/issue_date"],
    ["Seller: ", "", "/vendor/name"],
    ["Bill to: ", "", "/customer/name"],
    ["$20.00\n", "$20.00\nwith lid\n", "/items"],
    ["$60.00", "$60.00\nCrating $5.00", "/total"],
  ])("%j changed to %j", (from, to, pointer) => {
    expect(invoice(plain.replace(from, () => to)).problems).toContain(pointer);
  });
});
