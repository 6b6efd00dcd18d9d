import { describe, expect, test } from "vitest";
import { faultsIn, invoice, judge } from "@/testing/judge";
import { builtInSchemas } from "../../schemas/built-in-schemas";

const table = "\n\nKX-9\t4\t5\t20\n\n=\t20";
const money = [[["KX-9", 4, 5]], 20];

// biome-ignore format: a table, with one language in a row
const heads = {
  English: ["Invoice no.", "Your order", "Invoice date", "Due date", "Sold by", "Bill to", "Total"],
  German: ["Rechnungsnummer", "Kundennummer", "Rechnungsdatum", "Fällig am", "Verkäufer", "Rechnungsempfänger", "Gesamtbetrag"],
  French: ["Facture n°", "N° de commande", "Date d'émission", "Échéance", "Fournisseur", "Facturé à", "Total TTC"],
  Spanish: ["Número de factura", "Pedido", "Fecha de emisión", "Vencimiento", "Emisor", "Cliente", "Total"],
  Italian: ["Fattura nr.", "Ordine", "Data fattura", "Scadenza", "Cedente", "Committente", "Totale"],
  Portuguese: ["Fatura nº", "Encomenda", "Data de emissão", "Vencimento", "Fornecedor", "Adquirente", "Total"],
  Dutch: ["Factuurnummer", "Klantnummer", "Factuurdatum", "Vervaldatum", "Leverancier", "Debiteur", "Totaal"],
  Polish: ["Numer faktury", "Numer zamówienia", "Data wystawienia", "Termin płatności", "Sprzedawca", "Nabywca", "Razem"],
  Czech: ["Číslo faktury", "Číslo objednávky", "Datum vystavení", "Datum splatnosti", "Dodavatel", "Odběratel", "Celkem"],
  Swedish: ["Fakturanummer", "Kundnummer", "Fakturadatum", "Förfallodatum", "Säljare", "Köpare", "Att betala"],
  Japanese: ["請求書番号", "注文番号", "発行日", "お支払期限", "発行元", "請求先", "合計"],
  Chinese: ["发票号码", "订单号", "开票日期", "到期日", "销售方", "购买方", "价税合计"],
  Thai: ["เลขที่ใบแจ้งหนี้", "เลขที่ใบสั่งซื้อ", "วันที่", "วันครบกำหนด", "ผู้ขาย", "ลูกค้า", "รวมทั้งสิ้น"],
};
const values = ["F-2081", "77310", "2031-03-04", "2031-04-03", "Quillon Marine Works", "Tarn Valley Dairy"];
const right = invoice(...money, {
  invoice_number: values[0],
  issue_date: values[2],
  due_date: values[3],
  vendor: values[4],
  customer: values[5],
});

const layouts = {
  "before its value": (labels) => values.map((value, at) => `${labels[at]}: ${value}`).join("\n"),
  "in the cell to the left": (labels) => values.map((value, at) => `${labels[at]}\t${value}`).join("\n"),
  "above, in its column": (labels) =>
    [labels.slice(0, 4), values.slice(0, 4), [], labels.slice(4, 6), values.slice(4)]
      .map((row) => row.join("\t"))
      .join("\n"),
};

const mistakes = [
  [{ vendor: right.customer, customer: right.vendor }, ["/vendor/name", "/customer/name"]],
  [{ invoice_number: values[1] }, ["/invoice_number"]],
  [{ invoice_number: null }, ["/invoice_number"]],
  [{ issue_date: right.due_date, due_date: right.issue_date }, ["/issue_date", "/due_date"]],
  [{ issue_date: null, due_date: null }, ["/issue_date", "/due_date"]],
  [{ vendor: { name: "Quillon", email: null } }, ["/vendor/name"]],
  [{ vendor: { name: null, email: null } }, ["/vendor/name"]],
  [{ customer: { name: null, email: null } }, ["/customer/name"]],
];

describe.each(Object.entries(layouts))("a label %s", (_, layOut) => {
  test.each(Object.entries(heads))("confirms and contradicts roles in %s", (_, labels) => {
    const text = layOut(labels) + table.replace("=", labels[6]);
    const { problems, evidence } = judge(text, right);
    expect(problems).toEqual([]);
    expect(Object.values(evidence).filter(({ unconfirmed }) => unconfirmed)).toEqual([]);
    for (const [mistake, pointers] of mistakes) expect(faultsIn(text, { ...right, ...mistake })).toEqual(pointers);
  });
});

test("an unknown word is no objection, and confirms nothing", () => {
  const labels = ["Anfoneb", "Archeb", "Dyddiad", "Erbyn", "Gwerthwr", "Prynwr"];
  const { problems, evidence } = judge(layouts["before its value"](labels) + table, right);
  expect(problems).toEqual([]);
  expect(Object.keys(evidence).filter((pointer) => evidence[pointer].unconfirmed)).toEqual([
    "/invoice_number",
    "/issue_date",
    "/due_date",
    "/vendor/name",
    "/customer/name",
  ]);
});

describe("parties without labels", () => {
  const parties = invoice(...money, { vendor: "Quillon Marine", customer: "Tarn Dairy" });
  const swapped = { ...parties, vendor: parties.customer, customer: parties.vendor };
  const bare = `Invoice\nThank you\n\nTarn Dairy\n4 Mill Lane\n\nQuillon Marine\n9 Quay Road${table}`;

  test("are told apart by the bank details", () => {
    const text = `${bare}\n\nQuillon Marine\nIBAN GB82 WEST 1234 5698 7654 32`;
    expect(faultsIn(text, parties)).toEqual([]);
    expect(faultsIn(text, swapped)).toEqual(["/vendor/name", "/customer/name"]);
  });

  test("are unconfirmed until a person's own name settles who is who", () => {
    expect(judge(bare, swapped).evidence["/vendor/name"]).toMatchObject({ unconfirmed: true });
    const ownNames = ["tarn dairy Ltd"];
    expect(judge(bare, parties, { ownNames }).evidence["/vendor/name"].unconfirmed).toBeUndefined();
    expect(judge(bare, swapped, { ownNames }).problems[0].message).toMatch(/"Tarn Dairy" is your own organisation/);
  });

  test("a label outweighs one's own name, since people write invoices too", () => {
    const text = `Seller: Tarn Dairy\nBuyer: Quillon Marine${table}`;
    expect(faultsIn(text, swapped, { ownNames: ["Tarn Dairy"] })).toEqual([]);
  });

  test("a legal form may be left off a name", () => {
    expect(faultsIn(`From: Quillon Marine GmbH & Co. KG\nTo: Tarn Dairy, Inc.${table}`, parties)).toEqual([]);
  });

  test("an address belongs to the name that it stands under", () => {
    const text = `Seller:\nQuillon Marine\nq@example.com\n\nBuyer:\nTarn Dairy\nt@example.com${table}`;
    const withEmail = (email) => ({ ...parties, vendor: { name: "Quillon Marine", email } });
    expect(faultsIn(text, withEmail("q@example.com"))).toEqual([]);
    expect(faultsIn(text, withEmail("t@example.com"))).toEqual(["/vendor/email"]);
  });

  test("an order's customer is not its supplier", () => {
    const { items, total } = parties;
    const order = { order_id: null, customer: parties.vendor, items, total, currency: null };
    const text = `Tarn Dairy\nPurchase order\n\nSupplier: Quillon Marine${table}`;
    expect(faultsIn(text, order, { schema: builtInSchemas.order })).toEqual(["/customer/name"]);
  });
});

describe("a party's name", () => {
  const text = `Quillon Marine Works\n9 Quay Road\n\nInvoice\n\nBill to:\nTarn Valley Dairy\n4 Mill Lane${table}`;
  const parties = { vendor: "Quillon Marine Works", customer: "Tarn Valley Dairy" };

  test.each([
    [{ vendor: "Bill to" }, /is a label/],
    [{ vendor: "9 Quay Road" }, /is an address/],
    [{ customer: "Mill Lane" }, /is an address/],
    [{ vendor: "KX-9" }, /is an item/],
    [{ customer: "Valley Dairy" }, /"Tarn Valley Dairy", not just/],
  ])("is not %j", (wrong, message) => {
    expect(faultsIn(text, invoice(...money, parties))).toEqual([]);
    expect(judge(text, invoice(...money, { ...parties, ...wrong })).problems[0].message).toMatch(message);
  });

  test.each([
    ["北浜水産工業株式会社 御中", "北浜水産工業株式会社", "北浜水産"],
    ["购买方：南湖渔业有限公司", "南湖渔业有限公司", "南湖"],
    ["ลูกค้า: บริษัท ทะเลทอง จำกัด", "บริษัท ทะเลทอง จำกัด", "บริษัท ทะเล"],
  ])("is needed whole in %s", (head, whole, cut) => {
    const faults = (customer) => faultsIn(head + table, invoice(...money, { customer }));
    expect([whole, cut, null].map(faults)).toEqual([[], ["/customer/name"], ["/customer/name"]]);
  });
});

test("an invoice's optional keys have roles too", () => {
  const text = `Invoice no: F-20\nYour order: B-31\nCustomer no: K-77\n\nKX-9\t4\t5.00\t20.00\nVAT 5%\t1.00\nTotal\t21.00`;
  const answer = (rate, more) => ({
    ...invoice(money[0], 21, { invoice_number: "F-20", ...more }),
    adjustments: [{ kind: "tax", amount: 1, rate }],
  });
  expect(faultsIn(text, answer(5, { po_number: "B-31", kind: "invoice" }))).toEqual([]);
  expect(faultsIn(text, answer(4, { po_number: "K-77", kind: "credit_note" }))).toEqual([
    "/po_number",
    "/kind",
    "/adjustments/0/rate",
  ]);
});

describe("the day and the month", () => {
  const dated = (issue_date, due_date = null) => invoice(...money, { issue_date, due_date });

  test.each([
    ["Date: 03/04/2031\nDelivered 28/03/2031", "2031-04-03", "2031-03-04"],
    ["Date: 03/04/2031\nDelivered 02/27/2031", "2031-03-04", "2031-04-03"],
    ["Fecha de la factura: 03/04/2031", "2031-04-03", "2031-03-04"],
  ])("are settled by the rest of %j", (head, date, other) => {
    expect(faultsIn(head + table, dated(date))).toEqual([]);
    expect(faultsIn(head + table, dated(other))).toEqual(["/issue_date"]);
  });

  test("stay unconfirmed where nothing settles them, but are read alike in both dates", () => {
    const text = `Invoice date: 03/04/2031\nDue date: 05/06/2031${table}`;
    expect(judge(text, dated("2031-03-04", "2031-05-06"))).toMatchObject({
      problems: [],
      evidence: { "/issue_date": { unconfirmed: true } },
    });
    expect(faultsIn(text, dated("2031-03-04", "2031-06-05"))).toEqual(["/due_date"]);
  });

  test("a due date may follow from the terms", () => {
    const text = `Invoice date: 1 May 2031\nTerms: net 30${table}`;
    expect(judge(text, dated("2031-05-01", "2031-05-31"))).toMatchObject({
      problems: [],
      evidence: { "/due_date": { kind: "derived" } },
    });
    expect(faultsIn(text, dated("2031-05-01", "2031-06-01"))).toEqual(["/due_date"]);
  });
});

test("the day of a date beside the title is not the document's number", () => {
  const text = `Rechnung\t17. März 2031${table}`;
  expect(faultsIn(text, invoice(...money, { issue_date: "2031-03-17" }))).toEqual([]);
});
