import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { orderSchema } from "@/lib/extraction/schemas/built-in-schemas";
import { seeded } from "@/testing/seeded";
import { readOffline } from "../read-offline";

function read(text: string) {
  const { data, doubts } = readOffline({ text, name: "order" });
  return { ...orderSchema.parse(data), doubts: doubts.map(({ pointer }) => pointer) };
}

const lines = (text: string) =>
  read(text).items.map(({ sku, name, qty, price }) => `${qty} ${name}${sku ? ` [${sku}]` : ""} @ ${price}`);

it("reads every field of a paragraph, and invents none", () => {
  expect(read("Order T-81 by Noor Vance: 3x Trivet (SKU TR-2, $4.10 each), 1x Ladle ($7). Total $19.30.")).toEqual({
    order_id: "T-81",
    customer: { name: "Noor Vance", email: null },
    items: [
      { sku: "TR-2", name: "Trivet", qty: 3, price: 4.1 },
      { sku: null, name: "Ladle", qty: 1, price: 7 },
    ],
    total: 19.3,
    currency: "USD",
    doubts: [],
  });
});

describe("items in prose and lists", () => {
  it.each([
    ["Kite, 2 ea, $9 each", ["2 Kite @ 9"]],
    ["Kite - qty 2 - 9.00 ea", ["2 Kite @ 9"]],
    ["Please send:\n- Straw, 10 bales, $6/bale", ["10 Straw @ 6"]],
    ["I want to order 5 printed shirts", ["5 printed shirts @ null"]],
    ["2x Pi Model 4B ($35 each), 1 ink for Canon Pixma at $10", ["2 Pi Model 4B @ 35", "1 ink for Canon Pixma @ 10"]],
    ["1x Dining table 120 cm ($200)", ["1 Dining table 120 cm @ 200"]],
    ["Order 17\nHammer $10\nFence post $12\nTotal $22", ["1 Hammer @ 10", "1 Fence post @ 12"]],
    ["Order 17 by Paul Smith: 1x Paul Smith Scarf ($90)", ["1 Paul Smith Scarf @ 90"]],
    ["Item\tRequired by\tQty\tWeight\nFlour\t5 May\t2\t1.50", ["2 Flour @ null"]],
    ["Kite x2 @ £9", ["2 Kite @ 9"]],
    ["Kite, qty: 2, price: $9", ["2 Kite @ 9"]],
    ["Please send two dozen pegs and a basket.", ["24 pegs @ null", "1 basket @ null"]],
    ["Please send 1 1/2 kg of figs at €6/kg", ["1.5 figs @ 6"]],
    ["Please supply twelve (12) stools at $20 each", ["12 stools @ 20"]],
    ["I need 2 500ml flasks at $3 each", ["2 500ml flasks @ 3"]],
    ["Order 3 A4 pads from the usual place", ["3 A4 pads @ null"]],
    ["Let's do 4 hooks for $10 in all and 1 rail for $8", ["4 hooks @ 2.5", "1 rail @ 8"]],
    ["We want 2 nut and bolt kits at $5 each", ["2 nut and bolt kits @ 5"]],
    ["2x Apron, green, size S, $11 each", ["2 Apron, green, size S @ 11"]],
    ["Lentils 5kg x 2 - $8 each", ["2 Lentils 5kg @ 8"]],
    ["- Vinegar, 500 ml, x3, $2 each", ["3 Vinegar @ 2"]],
    ["- Chalk: 3 boxes\n- Sponges: 2", ["3 Chalk @ null", "2 Sponges @ null"]],
    ["4 leeks\n2 kg turnips", ["4 leeks @ null", "2 turnips @ null"]],
    ["Item: Easel\nSKU: EA-1\nQuantity: 2\nUnit price: $30", ["2 Easel [EA-1] @ 30"]],
    ["1x AB-10 Hinge $2\n1x AB-11 Latch $3", ["1 Hinge [AB-10] @ 2", "1 Latch [AB-11] @ 3"]],
    ["Send 3 wall hooks and 2 mats. The hooks are $2 each.", ["3 wall hooks @ 2", "2 mats @ null"]],
    ["2 Shipping Tubes at $3 each, 1x Pin (free)", ["2 Shipping Tubes @ 3", "1 Pin @ 0"]],
    ["She went for the pine stool ($30) and lastly 2 hooks at $2 each", ["1 pine stool @ 30", "2 hooks @ 2"]],
    ["Please arrange 9 easels at $8 each and 1 rug which comes to $14", ["9 easels @ 8", "1 rug @ 14"]],
    ["2 rugs at $9 each. With $1 tax he was billed $19.", ["2 rugs @ 9"]],
    ["Inside are your 2 Cast Pans ($9 each)", ["2 Cast Pans @ 9"]],
    ["Please add an order for 3 rakes", ["3 rakes @ null"]],
    ["We need another 50 mailers", ["50 mailers @ null"]],
    ["chuck 6 bearings and 2 shafts on the van", ["6 bearings @ null", "2 shafts @ null"]],
    ["Kites 6 pcs at $4 each", ["6 Kites @ 4"]],
    ["(3) Cable - $2 ea\n(1) Plug - $4", ["3 Cable @ 2", "1 Plug @ 4"]],
    ["(1) Cable x4\n(2) Plug x1", ["4 Cable @ null", "1 Plug @ null"]],
    ["leeks 4kg\nred onions 2kg", ["4 leeks @ null", "2 red onions @ null"]],
    ["Product - Easel\nQty - 2\nPrice per item: $30", ["2 Easel @ 30"]],
    ["Kite ...... 2 ...... $9 each", ["2 Kite @ 9"]],
    [
      "Send 4 pumps (model PX-4), 2 seals, art. 007712, and 1 hose #HH-381",
      ["4 pumps [PX-4] @ null", "2 seals [007712] @ null", "1 hose [HH-381] @ null"],
    ],
    ["[AB-10] Hinge, 2 units\n[AB-11] Latch, 3 units", ["2 Hinge [AB-10] @ null", "3 Latch [AB-11] @ null"]],
    [
      "NOK-10 Bandage x 4\nSY-5 Syringe x 1\nCOL-M Collar x 2",
      ["4 Bandage [NOK-10] @ null", "1 Syringe [SY-5] @ null", "2 Collar [COL-M] @ null"],
    ],
    ["Parts:\n#MB-21 blade, 2 at $6\n#AF-07 filter, 1 at $8", ["2 blade [MB-21] @ 6", "1 filter [AF-07] @ 8"]],
    ["2x Smoker (item SM03) and 1x Veil, art. 2210", ["2 Smoker [SM03] @ null", "1 Veil [2210] @ null"]],
    ["Send over 3 leads at $2 each when you get a chance", ["3 leads @ 2"]],
    ["Please send 2 belts put aside until Friday", ["2 belts @ null"]],
    ["Please supply:\n6 off Drill bit @ $7", ["6 Drill bit @ 7"]],
    ["2 cubic metres of bark at $7 each and 3 m² of turf at $4 each", ["2 bark @ 7", "3 turf @ 4"]],
    ["Please send 2kg chops @ R110/kg", ["2 chops @ 110"]],
    ["3 blocks for $27 in total and a mat for $58. It came to $85.", ["3 blocks @ 9", "1 mat @ 58"]],
    ["Please send 4 staplers whenever your van comes", ["4 staplers @ null"]],
    ["Please send\nWood shavings, 20 bales, £9 per bale", ["20 Wood shavings @ 9"]],
    ["Ink qty=2 unit=$34", ["2 Ink @ 34"]],
    ["1x landing net 27€", ["1 landing net @ 27"]],
    ["Send the Tent (TT-2P) at $249 and 2 pegs at $1 each", ["1 Tent [TT-2P] @ 249", "2 pegs @ 1"]],
    ["~ 6 lanterns\n~ 4 poufs", ["6 lanterns @ null", "4 poufs @ null"]],
    ["Bread flour — 8 sacks\nButter — 20 kg", ["8 Bread flour @ null", "20 Butter @ null"]],
    ["| Item | Easel |\n| Quantity | 2 |\n| Unit price | $30 |", ["2 Easel @ 30"]],
    ["Can you order me a keyboard?", ["1 keyboard @ null"]],
    ["2 cabinets at $9 each. The dock closes at 4.", ["2 cabinets @ 9"]],
    [
      "2x Workbook Level 2 $8 each\n1x Wall art 2024 edition $5",
      ["2 Workbook Level 2 @ 8", "1 Wall art 2024 edition @ 5"],
    ],
    ["2x USB-C cable $5 each\n3x CAT-6 cable $2 each", ["2 USB-C cable @ 5", "3 CAT-6 cable @ 2"]],
    ["Please send 2 shot put balls. Delivery to building 7.", ["2 shot put balls @ null"]],
    ["1- Jacket, 2 pcs, $65 per pc\n2- Pole, 4 pcs, $9 per pc", ["2 Jacket @ 65", "4 Pole @ 9"]],
    ["a. 2 mugs\nb. 3 cups", ["2 mugs @ null", "3 cups @ null"]],
    ["CLP-020 Circlip x 9\nSL-20 Seal x 2", ["9 Circlip [CLP-020] @ null", "2 Seal [SL-20] @ null"]],
    ["A note for the pub, from the cellar:\n3 x Best Bitter £92 each", ["3 Best Bitter @ 92"]],
    ["Item,Qty\nCoat 👨‍🔬,2", ["2 Coat @ null"]],
    ["Need 20 hangers on site first thing", ["20 hangers @ null"]],
    ["2x Mug=$10", ["2 Mug @ 5"]],
    ["Send 5 trays. They were $2 each.", ["5 trays @ 2"]],
    ["Deliver 2 rakes to 9 Mill Lane on 3 May at 10:30.", ["2 rakes @ null"]],
    [
      "As we agreed on the telephone this morning, please send 8\nfolding tables at $40 each.",
      ["8 folding tables @ 40"],
    ],
  ])("%j", (text, expected) => expect(lines(text)).toEqual(expected));
});

describe("tables", () => {
  it.each([
    "Picnic things\nPrice\tItem\tQty\n$2.50\tFork, steel\t4\n$9\tRug\t1",
    "| Item | Qty | Amount |\n|---|--:|--:|\n| **Fork, steel** | 4 | $10.00 |\n| Rug | 1 | $9.00 |\n| Total | | $19 |",
    'product,quantity,unitPrice\n"Fork, steel",4,2.50\nRug,1,9',
    "Artikel;Menge;Preis\nFork, steel;4;2,50 €\nRug;1;9,00 €",
    "Qty  Description   Rate  Tax  Amount\n  4  Fork, steel   2.50   0%   10.00\n  1  Rug           9.00         9.00",
    "Sr | Ware | Sets | Per set | Total\n1 | Fork, steel | 4 | 2.50 | 10\n2 | Rug | 1 | 9 | 9",
    "Item\tUnit cost\tNo.\tCost\nFork, steel\t2.50\t4\t10\nRug\t9\t1\t9",
    "Item\tAmount needed\tWholesale\nFork, steel\t4\t2.50\nRug\t1\t9.00",
    "Article\tQ.ty\tEach\nFork, steel\t4\t2.50\nRug\t1\t9",
    "Item\tKg\tTL/kg\nFork, steel\t4\t2.50\nRug\t1\t9",
    "Item Qty Price\nFork, steel 4 2.50\nRug 1 9.00",
    "Item\tQty\tEach\nFork, steel\t4\t2.50\nRug\t1\t9\n\nPO number\t7001",
  ])("%j", (text) => expect(lines(text)).toEqual(["4 Fork, steel @ 2.5", "1 Rug @ 9"]));

  it.each(["Part\tName\tQty\nRG-L\tRug\t1", "No.\tModel\tItem\tQty\n1\tRG-L1\tRug\t1"])(
    "finds the code beside the name in %j",
    (text) => expect(read(text).items).toMatchObject([{ name: "Rug", sku: expect.stringMatching(/^RG-L/) }]),
  );

  it("keeps a line that only looks like a header", () => {
    expect(read("Ordered by Ada Witt, ada@example.org\n1x Mat").customer.name).toBe("Ada Witt");
  });

  it("takes the order's own fields from their columns, and doubts a table of several orders", () => {
    const table = "name,order,product,qty,price,currency\nUma Roy,S-1,Rug,1,9,CHF";
    expect(read(table)).toMatchObject({ order_id: "S-1", customer: { name: "Uma Roy" }, currency: "CHF", doubts: [] });
    expect(read(`${table}\nUma Roy,S-2,Mat,1,4,CHF`).doubts).toContain("/order_id");
  });
});

describe("totals and adjustments", () => {
  it("signs adjustments, wherever their labels stand", () => {
    const order = read(
      "2x Vase at $10 each, with $4 shipping. Subtotal $20\nCoupon: $3\nTax\n$1.02\nRounding -0.02\nTotal $22",
    );
    expect(order).toMatchObject({ total: 22, doubts: [] });
    expect(order.adjustments).toEqual([
      { kind: "shipping", amount: 4 },
      { kind: "discount", amount: -3 },
      { kind: "tax", amount: 1.02 },
      { kind: "rounding", amount: -0.02 },
    ]);
  });

  it.each(["Total €12 (incl. VAT €2)", "VAT: €2\nTotal: €12"])("leaves out tax that the prices include: %j", (end) => {
    expect(read(`1x Vase €12\n${end}`)).not.toHaveProperty("adjustments");
  });

  it("lets the total say whether a price is for one or for all, and doubts it otherwise", () => {
    expect(lines("2 Scones $6\nTotal $6")).toEqual(["2 Scones @ 3"]);
    expect(lines("2 Scones $6\nTotal $12")).toEqual(["2 Scones @ 6"]);
    expect(read("2x Scone $6").doubts).toEqual(["/items/0"]);
  });

  it("reports a total that does not add up as it stands", () => {
    expect(read("2x Scone ($3 each). Total $3.")).toMatchObject({ items: [{ qty: 2, price: 3 }], total: 3 });
  });

  it("takes an unlabelled closing price for the total only if the items make it", () => {
    expect(read("Send 2 scones at $3 each. I'll bring the $6.").total).toBe(6);
    expect(read("Send 2 scones at $3 each. I spent $7 there.")).toMatchObject({ total: null, doubts: ["/items"] });
  });

  it.each([
    "2 mats at $3 each and 1 rug at $4. Told her $10.",
    "- 2 mats at $3 each\n- 1 rug at $4\nOwes $10",
    "2 mats at $3 each + 1 rug at $4 each = $10",
    "Payment of $10 received for 2 mats at $3 each and 1 rug at $4",
    "2 mats at $3 each and 1 rug at $4. I enclose a cheque for $10.",
    "2 mats at $3 each and 1 rug at $3. Postage is $1 so the total is $10.",
    "2 mats at $3 each and 1 rug at $4, total $10 excluding VAT",
    "2 mats at $3 each and 1 rug at $4. That's $10 inc GST.",
    "2 mats at $3 each and 1 rug at $4. Works out at $10.",
    "2 mats at $3 each and 1 rug at $4. Will Venmo $10.",
    "2 mats at $3 each and 1 rug at $5. Discount $1, so please charge $10.",
    "2 mats at $3 each and 1 rug at $5. Your code saved you $1. Total $10.",
    "2 mats at $3 each and 1 rug at $3, plus a $1 same-day fee. Total $10.",
    "2 mats at $3 each and 1 rug at $3, which is $9 before VAT. VAT adds $1. Total $10.",
    "Please send 2 mats and 1 rug. Your colleague said $10 for everything.",
    "2 mats at $3 each and 1 rug at $4. Kindly remit $10 by Friday.",
    "Please send 2 mats and 1 rug, $10 altogether",
    "Please send 2 mats and 1 rug. You paid $10.",
  ])("finds the total of %j", (text) => {
    expect(read(text)).toMatchObject({ items: [{ qty: 2 }, { qty: 1 }], total: 10, doubts: [] });
  });

  it.each([
    "2x Mug at $3 each and the lamp at $6",
    "2x Mug $3 each\nLamp $6",
    "2x Mug ($3 each), Lamp ($6).",
    "1x Mug $3, 1x Cup $3\n1x Lamp $6",
    "Mug $3, Cup $3, Lamp $6",
    "1x Mug, quoted at $6. Postage $2.",
  ])("finds no total by chance in %j", (text) => expect(read(text).total).toBeNull());

  it("takes a lone amount for the total only if the text calls it so", () => {
    expect(read("Send 2 mats and 3 rugs. I already paid $20 on account.").total).toBeNull();
    expect(read("Send one mat, $34, today").total).toBeNull();
    expect(read("Send 2 mats for $34 in total")).toMatchObject({ items: [{ price: 17 }], total: 34 });
  });

  it("reads a till receipt's total, and leaves its items to a model", () => {
    const receipt = [
      "KEDAI CONTOH\n4471  2 X 3.20\nSOAP BAR  6.40 S\n9013  1 X 1.03\nTOTAL QTY: 3\nTOTAL INCL. GST  RM 7.43",
      "ROUNDING  0.02\nTOTAL  RM 7.45\nCASH  10.00\nCHANGE  2.55\nTOTAL  7.01  0.42",
    ].join("\n");
    expect(read(receipt)).toMatchObject({ items: [], total: 7.45, currency: "MYR", doubts: ["/items"] });
  });

  it.each([
    ["1x Mat $5. All prices in CAD.", "CAD", []],
    ["Item\tQty\tPrice (GBP)\nMat\t1\t5", "GBP", []],
    ["Item\tQty\tCHF/pc\nMat\t1\t5.00", "CHF", []],
    ["Code\tItem\tQty\nRS-10K\tMat\t1", null, []],
    ["Code\tItem\tQty\tPrice\nCAD-12\tMat\t1\t$5", "USD", []],
    ["品名\t数量\t单价\n地垫\t1\t¥5.00\n合计\t¥5.00", "CNY", []],
    ["1x Mat 50 kr", null, ["/currency"]],
  ])("finds the currency of %j", (text, currency, doubts) => expect(read(text)).toMatchObject({ currency, doubts }));
});

describe("whose order it is", () => {
  it.each([
    ["PO-3310: 1x Mat", "PO-3310"],
    ["The order number is 88/2. 1x Mat", "88/2"],
    ["Invoice 5\nOrder ID:\nZX81\n1x Mat", "ZX81"],
    ["Your order summary (No. 5582)\n1x Mat", "5582"],
    ["Order,F-618\n1x Mat", "F-618"],
    ["ORDER 00562 CUSTOMER ADA 1x MAT", "00562"],
    ["Phone order 17/6\n1x Mat\nOrder no. 58", "58"],
    ["Order 1/2 kg of figs", null],
    ["Order number: NO-771\n1x Mat", "NO-771"],
    ["Order IS-62\n1x Mat", "IS-62"],
    ["Order 1184 goes to the farm. 1x Mat", "1184"],
    ["Parts:\n#MB-21 blade x2\n#AF-07 filter x1", null],
    ["Order 500 leaflets", null],
    ["Winter Order 2026\n1x Mat", null],
  ])("the number in %j", (text, id) => expect(read(text).order_id).toBe(id));

  it.each([
    ["Bill to:\nAda de Witt\n1x Mat", "Ada de Witt"],
    ["order 71 for ada witt: 1x Mat", "ada witt"],
    ["Hi Tom, it's Ada. 1x Mat please.\nThanks,\nAda Witt\nOffice Manager", "Ada Witt"],
    ["Dear Ada Witt,\nYour order 71: 1x Mat\nRegards,\nMat World", "Ada Witt"],
    ["Dr Ada Witt rang about order 71: 1x Mat", "Ada Witt"],
    ["hi its ada witt, 1x mat please", "ada witt"],
    ["ada witt ordered 1x mat", "ada witt"],
    ["order 7100 ada witt 2x mat", "ada witt"],
    ["Please send 1x Mat today.\nthanks\nada", "ada"],
    ["Please send 1x Mat today.\nBest wishes\nAda Witt", "Ada Witt"],
    ["Thanks, Tom. Please send 1x Mat.\n\nAda Witt", "Ada Witt"],
    ["1x Mat\n\nAda", "Ada"],
    ["Customer: The Anchor Inn. 1x Mat", "The Anchor Inn"],
    ["Ada Witt, order 71: 1x Mat", "Ada Witt"],
    ["Please book 2 mats at $3 each for Ada Witt.", "Ada Witt"],
    ["Please ship to Peru:\n1x Mat\nGreetings, Ada Witt", "Ada Witt"],
    ["Our order PL-99 follows.\n1x Mat", null],
    ["Hello, Ada Witt from Leeds here. 1x Mat", "Ada Witt"],
    ["Hi Jo! Can I have 1x Mat? No rush at all. Ada x", "Ada"],
    ["Thank you for ordering from Fern Hollow. 1x Mat", null],
    ["Dear Ada Witt,\nThanks for your order: 1x Mat\nCustomer Service", "Ada Witt"],
    ["Customer: Nguyen Thi Thu\n1x Mat", "Nguyen Thi Thu"],
    ["Order 71 by Mark: 1x Mat", "Mark"],
    ["Order 71 by Mark Price: 1x Mat", "Mark Price"],
    ["Customer: Best Supply\n1x Mat", "Best Supply"],
    ["Customer: Capt. Ada Witt\n1x Mat", "Ada Witt"],
    ["Customer: Eng Soon Lim\n1x Mat", "Eng Soon Lim"],
    ["1x Mat\nBright Dental\nAda Witt\nbrightdental@example.org", "Ada Witt"],
    ["Order 71\nK. Ada Witt, spa\n1x Mat", "K. Ada Witt"],
    ["Requester email: ada@example.org\n1x Mat", null],
    ["Ada's order for 2x Mat", "Ada"],
    ["Bill to: Ada Witt\n1x Mat\nFirst name: Tom\nLast name: Reed", "Ada Witt"],
    ["Name of School: Oakfield\n1x Mat\nRegards,\nAda Witt", "Ada Witt"],
    ["Order 12 by Witt Telephone Co: 1x Mat", "Witt Telephone Co"],
    ["Ada's order for Monday: 1x Mat", "Ada"],
    ["Ada Witt ordered by WhatsApp: 1x Mat", "Ada Witt"],
    ["1x Mat\nAda Witt\nWitt Bathrooms\nada@example.org", "Ada Witt"],
    ["1x Mat\nWitt Bathrooms\nAda Witt\nada@example.org", "Ada Witt"],
    ["Order 71: 1x Mat. Has it left yet? Ada Witt", "Ada Witt"],
    ["1x Mat\nAda Witt\nScience Coordinator\nawitt@example.org", "Ada Witt"],
    ["First name: Ada\nLast name: de Witt\n1x Mat", "Ada de Witt"],
    ["Walk-in bought 1x Mat. Thanks, Reception", null],
    ["Hi Tom Reed, please send 1x Mat", null],
    ["It's pretty muddy, so send 1x Mat", null],
  ])("the name in %j", (text, name) => expect(read(text).customer.name).toBe(name));

  it.each(["Spoke with Ada, she wants 1x Mat", "ada witt - 1x mat", "hey, ada here. 1x mat", "Ada: 1x Mat"])(
    "doubts what may be a name in %j",
    (text) => expect(read(text)).toMatchObject({ customer: { name: null }, doubts: ["/customer/name"] }),
  );

  it.each([
    "URGENT\n1x Mat",
    "Please send 1x Mat to the side gate. No rush.",
    "Same as usual: 1x Mat, thanks",
    "Parts needed: 1x Mat. Someone will call by before 8.",
  ])("sees no name in %j", (text) => expect(read(text)).toMatchObject({ customer: { name: null }, doubts: [] }));

  it("tells the buyer's address from the shop's", () => {
    const mail = "From: Ada Witt <ada@example.org>\nTo: tom@shop.example\n\n1x Mat, says sales@shop.example";
    expect(read(mail)).toMatchObject({ customer: { email: "ada@example.org" }, doubts: [] });
  });
});

it.each([
  ["2x Mat at $5 each. Actually, leave those.", "/items"],
  ["Please send 2 mats and floor polish", "/items"],
  ["Item\tQty\tEach\tAmount\nMat\t2\t5.00\t12.00", "/items/0"],
  ["Fern Hollow\nItem,Qty\nMat,2", "/customer/name"],
  ["1x Mat for a@example.org or b@example.org", "/customer/email"],
  ["1x Mat\nTotal: 12.500", "/total"],
  ["Jam: 3 pots at $2 each. Total $6.", "/items/0"],
  ["1x Mat at $5, and squeeze in a broom at $4. Total $9.", "/items/1/name"],
  ["2 mats at $3 each. Cartage $4. Total $10.", "/items/1"],
  ["2 mats at $3 each and a rug for 18. Total $24.", "/items/1"],
  ["Item,Qty,Price\nMug,2,NaN\nCup,1,3", "/items/0"],
  ["Customer: Bgen. Ada Witt\n1x Mat", "/customer/name"],
  ["2x Mat @ K9500", "/items/0/name"],
  ["Sauna stones\n  6 boxes at $2 each", "/items/0"],
  ["Send 2 mats. The budget holder has approved $40 total.", "/total"],
  ["Send 3 combs at $6 each and a razor for 25. So $43.", "/items/1/name"],
  ["2 mats at $3 each and 1 rug at $4. I put the $10 to Sal Napoli's account.", "/customer/name"],
  ["Order 71, Ada Witt\n1x Mat\nDeliver to Tower B", "/customer/name"],
  ["Baker's order for Ada Witt, 1x Mat", "/customer/name"],
  ["2x Mug $5 each\n2x Cup $5 each\nTeapot $20", "/items/2"],
  ["The order for the bar (no. GL-74):\n1x Mat", "/order_id"],
  ["Send 2 mats and 3 rugs. The price agreed with Ada Witt is $40 in total.", "/customer/name"],
  ["2 mats at $3 each and 1 rug at $4. Took $12 on his card.", "/total"],
  ["2 mats at $3 each and 1 rug at $4. Kindly wire $12.", "/items/2"],
  ["Order 71\nChlorine tablets (2 buckets at $79)", "/items/0"],
  ["Ship to: Peru\n1x Mat", "/customer/name"],
  ["Item,Qty,Price\nMat,2,$5\nTotal,,$10\nAlso send 3 hooks.", "/items"],
  ["Item,Qty\nMat,2\nRug,some\nHook,3", "/items"],
  ["Please send 12 500 ml beakers", "/items/0"],
  ["Please send 3 colas for Marco", "/customer/name"],
  ["Please send:\n- Milk, 6 eggs", "/items/0"],
  ["Please send 2 mugs and 3 plates. I already paid $20 on account.", "/total"],
  ["Send 2 covers (DC-Q) today", "/items/0/name"],
  ["2 mats at $3 each. Delivery $1, so the courier will get $7.", "/adjustments"],
  ["Order 71 from Spice Route\nDeliver to: Ada Witt\n1x Mat", "/customer/name"],
  [`Item,Qty\n${"Mat,1\n".repeat(4_001)}`, ""],
])("doubts text %#", (text, pointer) => expect(read(text).doubts).toContain(pointer));

it.each([
  "",
  "Ann Lee needs 2 more days, and I need a hand.",
  "I have 2 cats and 3 dogs.",
  "Shares fell 3 points to $40.",
  "1\n".repeat(30_000),
])("finds no order in text %#", (text) =>
  expect(read(text)).toMatchObject({ order_id: null, customer: { name: null }, items: [], total: null }),
);

it("is not swayed by line ends, NULs or kinds of space", () => {
  const text = "Order 12 for Ada Witt\n- 2 x Door Mat, 1 200,50 € each\nTotal: 2 401,00 €";
  expect(lines(text)).toEqual(["2 Door Mat @ 1200.5"]);
  expect(read(text.replaceAll("\n", "\r\n").replaceAll(" ", "\u00a0").replaceAll("o", "o\0"))).toEqual(read(text));
});

it("gives an order that fits the schema, whatever the text", () => {
  const word = fc.constantFrom(
    ...'2 0 x $5 -1,5 € total Item Qty order Ada and each ( ) , : | \t \n " § ¤ # ~'.split(" "),
  );
  const text = fc
    .array(fc.tuple(word, fc.constantFrom("", " ")), { maxLength: 40 })
    .map((words) => words.flat().join(""));
  const fits = (one: string) => orderSchema.safeParse(readOffline({ text: one, name: "order" }).data).success;
  fc.assert(fc.property(text, fits), seeded(7, 500));
});
