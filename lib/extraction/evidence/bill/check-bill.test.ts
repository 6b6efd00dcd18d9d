import { describe, expect, test } from "vitest";
import { fromText } from "@/lib/documents/document";
import { checkRecord } from "../../check-record";
import { builtInSchemas } from "../../schemas/built-in-schemas";

type Line = [name: string, qty: number | null, price?: number | null, sku?: string];

function order(
  text: string,
  lines: Line[],
  total: number | null = null,
  currency: string | null = null,
  charges: [kind: string, amount: number][] = [],
  id: string | null = null,
) {
  const items = lines.map(([name, qty, price = null, sku = null]) => ({ sku, name, qty, price }));
  const adjustments = charges.map(([kind, amount]) => ({ kind, amount }));
  return { text, data: { order_id: id, items, total, currency, adjustments } };
}

type Case = ReturnType<typeof order>;
type Order = Case["data"];
type Item = Order["items"][number];

const check = ({ text, data }: Case) => checkRecord(data, { document: fromText(text), schema: builtInSchemas.order });

// biome-ignore format: a table, with one order in a row
const orders = [
  order("Need 20 elbows at £1.85 and 5 valves at £4.60 for the trade counter.", [["elbows", 20, 1.85], ["valves", 5, 4.6]], null, "GBP"),
  order("2- Mugs $5 each\n3- Cups $4 each", [["Mugs", 2, 5], ["Cups", 3, 4]], null, "USD"),
  order("Reagent | Amount | Price per unit\nAcetone | 7.5 L | €9.20\nSucrose | 2 kg | €26.00", [["Acetone", 7.5, 9.2], ["Sucrose", 2, 26]], null, "EUR"),
  order("│ Item │ Qty │ Price │\n│ Board Game │ 2 │ €34.95 │\n│ Sleeves │ 5 │ €3.50 │", [["Board Game", 2, 34.95], ["Sleeves", 5, 3.5]], null, "EUR"),
  order("1- Jacket, 2 pcs, $65 per pc\n2- Pole, 4 pcs, $9 per pc", [["Jacket", 2, 65], ["Pole", 4, 9]], null, "USD"),
  order("Needles qty=100 unit=$0.55\nInk qty=2 unit=$34.00", [["Needles", 100, 0.55], ["Ink", 2, 34]], null, "USD"),
  order("2 trays at $18 each. We took off a $7 discount and added $5 shipping. Total $34.", [["trays", 2, 18]], 34, "USD", [["discount", -7], ["shipping", 5]]),
  order("Send 3 kits and 2 masks. The total we were given was £164.", [["kits", 3], ["masks", 2]], 164, "GBP"),
  order("Save me 2 buckets at $7 each and a net at $9.", [["buckets", 2, 7], ["net", 1, 9]], null, "USD"),
  order("Eight candles at DKK 28 each along with two holders at DKK 149 each.", [["candles", 8, 28], ["holders", 2, 149]], null, "DKK"),
  order("5x Licence — $24 each\nVolume discount — ($12)\nTotal $108", [["Licence", 5, 24]], 108, "USD", [["discount", -12]]),
  order("2 Face Creams, $21 each — 1 Cleanser, $13 — total $55", [["Face Creams", 2, 21], ["Cleanser", 1, 13]], 55, "USD"),
  order("|Item|Amount ordered|Price each|\n|Chutney|3|£4.00|\n|Wafers|2|£2.50|\nTotal £17.00", [["Chutney", 3, 4], ["Wafers", 2, 2.5]], 17, "GBP"),
  order("Item,Qty,Price,Order Total\nStool,2,$30.00,$75.00\nMat,3,$5.00,$75.00", [["Stool", 2, 30], ["Mat", 3, 5]], 75, "USD"),
  order("Item\tUnit cost\tNo.\tCost\nTumbler\t£1.50\t12\t£18.00\nTray\t£2.00\t4\t£8.00", [["Tumbler", 12, 1.5], ["Tray", 4, 2]], null, "GBP"),
  order("2 x Throw at $22.00\nDiscount (25%): ($11.00)\nTotal: $33.00", [["Throw", 2, 22]], 33, "USD", [["discount", -11]]),
  order("Send 40 nos. binders (cat. no. B0273) at ₹110 each and 12 nos. rulers at ₹25 each.", [["binders", 40, 110, "B0273"], ["rulers", 12, 25]], null, "INR"),
  order("4 EA HOSE $28.75\n12 EA NIPPLE $0.95\nTOTAL $126.40", [["HOSE", 4, 28.75], ["NIPPLE", 12, 0.95]], 126.4, "USD"),
  order("We need 2 bats and 6 balls. Agreed $210 for everything.", [["bats", 2], ["balls", 6]], 210, "USD"),
  order("As agreed on the phone: 60 chairs at $18 each and 8 tables at $65 each.", [["chairs", 60, 18], ["tables", 8, 65]], null, "USD"),
  order("Send 6 hard hats and 4 safety vests. Hats are £7.20 each, vests £3.10 each.", [["hard hats", 6, 7.2], ["safety vests", 4, 3.1]], null, "GBP"),
  order("Could we have 6 folders and 2 rulers this week?", [["folders", 6], ["rulers", 2]]),
  order("We will take 14\nbar stools at $30 each and 2 benches at $90 each.", [["bar stools", 14, 30], ["benches", 2, 90]], null, "USD"),
  order("Please send 3/4 kg feta and 2 kg onions.", [["feta", 0.75], ["onions", 2]]),
  order("Supply eleven (11) valves at $8 each and four (4) pumps at $60 each. Total $328.", [["valves", 11, 8], ["pumps", 4, 60]], 328, "USD"),
  order("He bought 2 rugs at $20 each and a lamp for $15. With $4.40 tax he was billed $59.40.", [["rugs", 2, 20], ["lamp", 1, 15]], 59.4, "USD", [["tax", 4.4]]),
  order("3 x Stole @ Rs. 400\n2 x Cap @ Rs. 150\nGST: Rs. 75\nNet payable: Rs. 1,575", [["Stole", 3, 400], ["Cap", 2, 150]], 1575, "INR", [["tax", 75]]),
  order("Dish | Servings | Price\nRisotto | 14 | $7.00\nSorbet | 9 | $3.00\nTotal: $125.00", [["Risotto", 14, 7], ["Sorbet", 9, 3]], 125, "USD"),
  order("Artikel;Menge;Einzelpreis;Gesamt\nKanne;2;9,00 €;18,00 €\nSieb;3;2,00 €;6,00 €\nVersand;;;3,50 €\nSumme;;;27,50 €", [["Kanne", 2, 9], ["Sieb", 3, 2]], 27.5, "EUR", [["shipping", 3.5]]),
  order("I need some bits for the van:\n- 3 wiper blades\n- 2 fuses", [["wiper blades", 3], ["fuses", 2]]),
  order("2x Heater R420.50 each, 1x Fan R310.00. Total R1 151.00", [["Heater", 2, 420.5], ["Fan", 1, 310]], 1151, "ZAR"),
  order("Rivets, 40 ea, $0.20\nClamps, 3 ea, $6.00\nTotal $26.00", [["Rivets", 40, 0.2], ["Clamps", 3, 6]], 26, "USD"),
  order("I'd like to order two 5 kg bags of rice at £9 each. Total £18.", [["rice", 2, 9]], 18, "GBP"),
  order("Hi team, Priya Nair here. Could you put through order 88-412? We need 12 whiteboard markers at $1.40 apiece, 3 erasers at $2.10 apiece and a flip chart ($24). With $6 shipping that's $53.10.", [["whiteboard markers", 12, 1.4], ["erasers", 3, 2.1], ["flip chart", 1, 24]], 53.1, "USD", [["shipping", 6]], "88-412"),
  order("Bestellung Nr. 2024-117\nKunde: Hanna Vogel\n\n3 Stück Leinenserviette à 6,90 €\n1 Stück Tischdecke à 39,00 €\nVersandkosten 4,95 €\nGesamtbetrag 64,65 € (inkl. 19% MwSt. 10,32 €)", [["Leinenserviette", 3, 6.9], ["Tischdecke", 1, 39]], 64.65, "EUR", [["shipping", 4.95]], "2024-117"),
  order("| Product | Qty | Price | Line total |\n|---|---|---|---|\n| Oak Shelf | 2 | £45.00 | £90.00 |\n| Bracket Set | 4 | £6.25 | £25.00 |\n| Wood Oil 500ml | 1 | £11.99 | £11.99 |\n\nSubtotal: £126.99\nVAT (20%): £25.40\n**Total: £152.39**", [["Oak Shelf", 2, 45], ["Bracket Set", 4, 6.25], ["Wood Oil 500ml", 1, 11.99]], 152.39, "GBP", [["tax", 25.4]]),
  order("sku,description,quantity,unit_price\nB-10,Hex Bolt M8,200,0.12\nN-10,Hex Nut M8,200,0.05\nW-10,Washer,400,0.02\n", [["Hex Bolt M8", 200, 0.12, "B-10"], ["Hex Nut M8", 200, 0.05, "N-10"], ["Washer", 400, 0.02, "W-10"]]),
  order("hey can i get 2 large pepperoni pizzas, 1 garlic bread and 3 cokes delivered to 14 Elm St by 7pm thx - Dan", [["large pepperoni pizzas", 2], ["garlic bread", 1], ["cokes", 3]]),
  order("Thank you for your order, Tom Reyes!\nOrder #W90331\n\nTrail Runner 2 Shoes\nSize: 10\nColor: Slate\nQty: 1\n$129.00\n\nMerino Socks\nSize: L\nQty: 3\n$18.00 each\n\nSubtotal\n$183.00\nShipping\nFREE\nEstimated Tax\n$15.10\nOrder Total\n$198.10\n\nFree returns on orders over $50.", [["Trail Runner 2 Shoes", 1, 129], ["Merino Socks", 3, 18]], 198.1, "USD", [["tax", 15.1]], "W90331"),
  order("CORNER CAFE\n12/03/2025 09:14\n2 Flat White      7.60\n1 Almond Croissant 3.40\n1 Orange Juice    4.00\nTOTAL            15.00\nCASH             20.00\nCHANGE            5.00", [["Flat White", 2, 3.8], ["Almond Croissant", 1, 3.4], ["Orange Juice", 1, 4]], 15),
  order("ご注文番号 JP-5521\n緑茶 3個 × 450円\n急須 1個 × 3,200円\n送料 500円\n合計 5,050円", [["緑茶", 3, 450], ["急須", 1, 3200]], 5050, "JPY", [["shipping", 500]], "JP-5521"),
  order("Order T-9: 2.5 kg cheddar at $14.99/kg and 0.75 kg olives at $11.50/kg. Total $46.11.", [["cheddar", 2.5, 14.99], ["olives", 0.75, 11.5]], 46.11, "USD", [], "T-9"),
  order("Order 7731 for Lena Fox: three notebooks for $10 and two pens for $3. Total: $13.", [["notebooks", 3, 3.33], ["pens", 2, 1.5]], 13, "USD", [], "7731"),
  order("Please supply the following against PO-2291:\n1. Safety Goggles (SG-200) - 25 units - $4.80 per unit\n2. Nitrile Gloves (NG-050) - 10 units - $9.25 per unit\n3. Lab Coat (LC-110) - 5 units - $22.00 per unit\nA 10% discount applies. Total payable: $290.25", [["Safety Goggles", 25, 4.8, "SG-200"], ["Nitrile Gloves", 10, 9.25, "NG-050"], ["Lab Coat", 5, 22, "LC-110"]], 290.25, "USD", [["discount", -32.25]], "PO-2291"),
  order("Shopping list\n- milk\n- eggs x12\n- sourdough loaf\n- bananas x6", [["milk", 1], ["eggs", 12], ["sourdough loaf", 1], ["bananas", 6]]),
  order("Order S-4 (Kim Lee): T-Shirt size M x2 at $15, T-Shirt size L x1 at $17, Cap x1 at $12. Total $59.", [["T-Shirt", 2, 15], ["T-Shirt", 1, 17], ["Cap", 1, 12]], 59, "USD", [], "S-4"),
  order("Subject: Order for desk chairs\n\nDear Sir,\n\nWe would like to order 8 desk chairs and 2 standing desks. The chairs are $140 each and the desks are $420 each, so the total should be $1,960.\n\nRegards,\nMaria Gomez\nTel. 555 0134", [["desk chairs", 8, 140], ["standing desks", 2, 420]], 1960, "USD"),
  order("Item: Ceramic Vase\nSKU: CV-88\nQuantity: 2\nUnit price: 34.00 CHF\n\nItem: Dried Flowers\nSKU: DF-12\nQuantity: 5\nUnit price: 8.50 CHF\n\nTotal: 110.50 CHF", [["Ceramic Vase", 2, 34, "CV-88"], ["Dried Flowers", 5, 8.5, "DF-12"]], 110.5, "CHF"),
  order("Apples: 6\nPears: 4\nPlums: 10\n\nPick up Friday, thanks. Joan", [["Apples", 6], ["Pears", 4], ["Plums", 10]]),
  order("Order R-300 by Ali Khan: 4 x Samosa @ Rs. 30, 2 x Masala Chai @ Rs. 25. CGST Rs. 4.25, SGST Rs. 4.25, round off Rs. 0.50. Total Rs. 179.", [["Samosa", 4, 30], ["Masala Chai", 2, 25]], 179, "INR", [["tax", 4.25], ["tax", 4.25], ["rounding", 0.5]], "R-300"),
  order("I'll take half a dozen bagels at 90 cents each and two dozen eggs at 25 cents each, eleven dollars and forty cents altogether.", [["bagels", 6, 0.9], ["eggs", 24, 0.25]], 11.4, "USD"),
  order("Good afternoon, following our call I would like to confirm our order of 15\nreams of A4 paper at $4.20 per ream, 6 toner cartridges at $58.00 each and 2\nstaplers at $7.50 each. Delivery is $12.00, which brings the total to\n$438.00.", [["A4 paper", 15, 4.2], ["toner cartridges", 6, 58], ["staplers", 2, 7.5]], 438, "USD", [["shipping", 12]]),
  order("Invoice 1042\nDescription            Hours    Rate      Amount\nLogo design            6        85.00     510.00\nWebsite updates        2.5      70.00     175.00\n\nSubtotal                                  685.00\nGST 10%                                    68.50\nTotal AUD                                 753.50", [["Logo design", 6, 85], ["Website updates", 2.5, 70]], 753.5, "AUD", [["tax", 68.5]], "1042"),
  order("Order 19: Tea x 2 = $6.00; Tea Cup x 4 = $22.00; Tea Towel x 1 = $5.50; total = $33.50", [["Tea", 2, 3], ["Tea Cup", 4, 5.5], ["Tea Towel", 1, 5.5]], 33.5, "USD", [], "19"),
  order("Order K-55 for Sam Wu. Two monitors (27 inch) at $219.99 each, plus one HDMI cable, 2 m, at $9.99. Coupon SAVE20 takes off $20. Total due $429.97.", [["monitors", 2, 219.99], ["HDMI cable", 1, 9.99]], 429.97, "USD", [["discount", -20]], "K-55"),
  order("Table 6: 2 burgers $24, 1 salad $9.50, 3 beers $18. Tip $10. Total $61.50, paid by Visa ending 4412.", [["burgers", 2, 12], ["salad", 1, 9.5], ["beers", 3, 6]], 61.5, "USD", [["fee", 10]]),
  order('{"order":"J-77","lines":[{"product":"Router","qty":1,"price":89.9},{"product":"Patch Cable","qty":5,"price":3.5}],"total":107.4,"currency":"EUR"}', [["Router", 1, 89.9], ["Patch Cable", 5, 3.5]], 107.4, "EUR", [], "J-77"),
  order("We need 40 folding chairs for Saturday. Please also send 5 trestle tables. And a gazebo, if you have one. There will be about 60 guests.", [["folding chairs", 40], ["trestle tables", 5], ["gazebo", 1]]),
  order("Your order 100045 has shipped\n\nCast Iron Pan × 1\n$42.00\nSilicone Spatula × 2\n$13.00\n\nSubtotal $55.00\nDiscount (WELCOME10) -$5.50\nShipping $7.00\nTaxes $4.33\nTotal $60.83 USD\nYou saved $5.50", [["Cast Iron Pan", 1, 42], ["Silicone Spatula", 2, 6.5]], 60.83, "USD", [["discount", -5.5], ["shipping", 7], ["tax", 4.33]], "100045"),
  order("Please send 3 boxes of 12 pencils at £2.40 a box and 2 packs of printer paper at £4.75 per pack. Postage is £3.20 on top.", [["pencils", 3, 2.4], ["printer paper", 2, 4.75]], null, "GBP", [["shipping", 3.2]]),
  order("Order H-1 by Jo Park: 2 Yoga Mats, 1 Foam Roller and 4 Resistance Bands. The agreed total is $140.", [["Yoga Mat", 2], ["Foam Roller", 1], ["Resistance Band", 4]], 140, "USD", [], "H-1"),
  order("Ravi Shah (ravi@example.com) bought a keyboard for $45, a mouse for $20 and an HDMI adapter for $15 on 3 May 2025, paying $80 in total. Reference ORD-2025-0503.", [["keyboard", 1, 45], ["mouse", 1, 20], ["HDMI adapter", 1, 15]], 80, "USD", [], "ORD-2025-0503"),
  order("Order G-7\nSKU A100 | Blue Pen | qty 10 | $0.80\nSKU A200 | Red Pen | qty 10 | $0.85\nSKU B300 | Ruler 30cm | qty 2 | $1.95\nHandling fee: $2.00\nAmount due: $22.40", [["Blue Pen", 10, 0.8, "A100"], ["Red Pen", 10, 0.85, "A200"], ["Ruler 30cm", 2, 1.95, "B300"]], 22.4, "USD", [["fee", 2]], "G-7"),
  order("ORDER#A5531 CUSTOMER: DEV PATEL 2X USB HUB @ $14.00 3X SD CARD 64GB @ $9.50 SHIPPING $4.00 TOTAL $60.50", [["USB HUB", 2, 14], ["SD CARD 64GB", 3, 9.5]], 60.5, "USD", [["shipping", 4]], "A5531"),
  order("Order 900 for Lin Tao\nPos\tArticle\tQty\tPrice\n1\tSolder Wire\t3\t7\n2\tFlux Pen\t2\t4\n3\tTweezers\t1\t6\nTotal\t\t\t35", [["Solder Wire", 3, 7], ["Flux Pen", 2, 4], ["Tweezers", 1, 6]], 35, null, [], "900"),
  order("Item\nQty\nPrice\nDesk Mat\n2\n$19.00\nCable Tray\n1\n$24.00\nTotal\n$62.00", [["Desk Mat", 2, 19], ["Cable Tray", 1, 24]], 62, "USD"),
  order("Order 4410: $12 each for 3 scarves, $20 each for 2 hats. Total $76.", [["scarves", 3, 12], ["hats", 2, 20]], 76, "USD", [], "4410"),
  order("Order D-6 by Tia Moss: 3 Candles, 2 Soaps and 1 Lip Balm, all $4 each. Total $24.", [["Candles", 3, 4], ["Soaps", 2, 4], ["Lip Balm", 1, 4]], 24, "USD", [], "D-6"),
  order("Order 7781 (Hugo Bell)\n2 x Bookend   $9.00   $18.00\n1 x Globe   $45.00   $45.00\nItems total   $63.00\nPromo code SPRING   ($6.30)\nShipping & handling   $5.95\nOrder total   $62.65\nPaid with Visa   $62.65\nBalance due   $0.00", [["Bookend", 2, 9], ["Globe", 1, 45]], 62.65, "USD", [["discount", -6.3], ["shipping", 5.95]], "7781"),
  order("Order Y-40 by Raj Rao: 2x Poster (A2, matte) at AU$18 each + 1x Frame (50x70 cm) at AU$42 + shipping AU$9 = AU$87", [["Poster", 2, 18], ["Frame", 1, 42]], 87, "AUD", [["shipping", 9]], "Y-40"),
  order("Could you get me milk, eggs, butter and bread please?", [["milk", 1], ["eggs", 1], ["butter", 1], ["bread", 1]]),
  order("Name: Ida Roth\nOrder number: 10293\nProducts: Green Tea (2), Honey (1), Oat Biscuits (3)\nDelivery date: 2025-04-02\nPhone: 020 7946 0018", [["Green Tea", 2], ["Honey", 1], ["Oat Biscuits", 3]], null, null, [], "10293"),
  order("Order 64B by Ned Cox: 10 x Brick for $8 in all, 3 x Cement Bag for a total of $21, and 1 x Trowel for $6.", [["Brick", 10, 0.8], ["Cement Bag", 3, 7], ["Trowel", 1, 6]], null, "USD", [], "64B"),
  order("Order C-8 by Ty Orr: Widget, qty 3, $2.00; Gadget, qty 1, $7.00; Widget, qty 2, $2.00. Total $17.00", [["Widget", 3, 2], ["Gadget", 1, 7], ["Widget", 2, 2]], 17, "USD", [], "C-8"),
  order("Dear team, please reserve a projector and three microphones for Dr. Ann Lee. The projector costs $80 and each microphone costs $15. Thanks a lot!", [["projector", 1, 80], ["microphones", 3, 15]], null, "USD"),
];

const cents = (value: number) => Math.round(value * 100) / 100;
const swap = (key: keyof Item, one: Item, other: Item) => {
  const value = one[key];
  Object.assign(one, { [key]: other[key] });
  Object.assign(other, { [key]: value });
};

/** Each changes an order in place, given two of its items and a number from its text. */
const spoilers: Record<string, (data: Order, item: Item, other: Item, number: number) => unknown> = {
  "a changed quantity": (_, item, __, number) => Object.assign(item, { qty: number }),
  "a changed price": (_, item, __, number) => Object.assign(item, { price: number }),
  "a changed total": (data, _, __, number) => Object.assign(data, { total: number }),
  "a changed name": (_, item) => Object.assign(item, { name: `Deluxe ${item.name}` }),
  "a shortened number": (data) => Object.assign(data, { order_id: data.order_id?.slice(0, -1) ?? "Z-1" }),
  "a line total as the price": (_, item) =>
    Object.assign(item, { price: item.price && cents(item.price * (item.qty ?? 1)) }),
  "a dropped item": (data, item) => data.items.splice(data.items.indexOf(item), 1),
  "a doubled item": (data, item) => data.items.push({ ...item }),
  "a dropped adjustment": (data) => data.adjustments.pop(),
  "swapped quantities": (_, item, other) => item.name !== other.name && swap("qty", item, other),
  "swapped prices": (_, item, other) => item.name !== other.name && swap("price", item, other),
  "swapped SKUs": (_, item, other) => swap("sku", item, other),
  "an invented discount": (data, _, __, number) => data.adjustments.push({ kind: "discount", amount: -number }),
};

/** What a model does when it wants the sum to hold. */
function rebalance(data: Order): void {
  if (data.total === null || data.items.some(({ price }) => price === null)) return;
  const amounts = [
    ...data.items.map(({ qty, price }) => (qty ?? 1) * (price ?? 0)),
    ...data.adjustments.map(({ amount }) => amount),
  ];
  data.total = cents(amounts.reduce((sum, amount) => sum + amount, 0));
}

function seededPicker(seed: number) {
  let state = seed;
  return <T>(options: T[]): T => {
    state = (state * 48_271) % 2_147_483_647;
    return options[state % options.length] as T;
  };
}

test.each(orders)("a right answer has no problems: $text", (right) => {
  expect(check(right).problems).toEqual([]);
});

test.each(Object.entries(spoilers))("catches %s, whether or not the total is made to fit", (_, spoil) => {
  const pick = seededPicker(1);
  const spoiled = orders.flatMap(({ text, data: right }) =>
    [false, true, false, true].flatMap((isRebalanced) => {
      const data = structuredClone(right);
      const numbers = (text.match(/\d+(?:\.\d+)?/g) ?? []).map(Number).filter(Boolean);
      spoil(data, pick(data.items), pick(data.items), pick([...numbers, 7]));
      if (JSON.stringify(data) === JSON.stringify(right)) return [];
      if (isRebalanced) rebalance(data);
      return JSON.stringify(data) === JSON.stringify(right) ? [] : [{ text, data }];
    }),
  );
  expect(spoiled.length).toBeGreaterThan(5);
  expect(spoiled.filter((one) => check(one).problems.length === 0)).toEqual([]);
});

describe("a problem says what is wrong", () => {
  const mugs: Line[] = [["mugs", 2, 5]];
  // biome-ignore format: a table, with one order in a row
  test.each([
    [order("2 mugs at $5 each", [["mugs", 1, 5]], null, "USD"), "/items/0/qty", 'The text gives this item the quantity "2", not 1.'],
    [order("2 mugs at $5 each", [["mugs", 2]], null, "USD"), "/items/0/price", 'The text prices this item at "$5".'],
    [order("2 mugs at $10 each. Total $10", mugs, 10, "USD"), "/items/0/price", 'The text prices this item at "$10", not 5.'],
    [order("2 mugs for $10", [["mugs", 2, 10]], null, "USD"), "/items/0/price", "10 is the total of this line. Give the price of one unit."],
    [order("5 mugs", [["mugs", 5, 5]]), "/items/0/price", "No price of 5 stands with this item in the text."],
    [order("2 mugs at $5. Total $10", mugs, null, "USD"), "/total", 'The text states a total: "Total $10".'],
    [order("2 mugs at $5\nSubtotal $10\nTotal $11", mugs, 10, "USD"), "/total", 'The text\'s total is "Total $11", not 10.'],
    [order("2 mugs\nCash $20\nChange $10", [["mugs", 2]], 20, "USD"), "/total", "The text does not give 20 as the total. Use null if it gives none."],
    [order("2 mugs at $5. Prices in CAD.", mugs, null, "USD"), "/currency", 'The amounts are in "$", not "USD".'],
    [order("2 mugs at $5, $1 off", mugs, null, "USD", [["discount", 1]]), "/adjustments/0/amount", "A discount is negative: -1."],
    [order("2 mugs at $5\nPostage $3", mugs, null, "USD"), "/adjustments", 'The text has "Postage $3", which is not among the adjustments.'],
    [order("2 mugs at $5\n1 jug at $4\nTotal $10", mugs, 10, "USD"), "/items", 'The text has "1 jug at $4", which is not among the items.'],
    [order("Total $10", [], 10, "USD"), "/items", "There is a total but no items. List the items that the text names."],
    [order("0 mugs", [["mugs", 0]]), "/items/0/qty", "A quantity is above zero, not 0."],
    [order("2 mugs $10. Total $10", [["mugs", 2, 10]], 10, "USD"), "/total", "The items come to 20.00, but the total is 10.00. A line total seems to be given as a unit price: divide it by the quantity."],
  ])("case %#", (wrong, pointer, message) => {
    expect(check(wrong).problems).toEqual([{ pointer, message, check: expect.any(String) }]);
  });

  test("a currency that is no ISO code", () => {
    const { problems } = check(order("2 mugs at $5", mugs, null, "dollars"));
    expect(problems).toContainEqual({
      pointer: "/currency",
      check: "rules",
      message: expect.stringContaining("ISO 4217"),
    });
  });

  test("an invoice's due date given as its date of issue", () => {
    const data = { issue_date: "2025-04-30", due_date: "2025-04-01", items: [] };
    const { problems } = checkRecord(data, {
      document: fromText("Issued 1 April 2025, due 30 April 2025"),
      schema: builtInSchemas.invoice,
    });
    expect(problems.map(({ pointer }) => pointer)).toEqual(["/issue_date", "/due_date"]);
  });
});

describe("the source is blamed", () => {
  const blamed = (one: Case) => check(one).problems.map(({ pointer, inSource }) => [pointer, inSource]);

  test("for a sum that is a cent out, a line that does not multiply, or two currencies", () => {
    expect(blamed(order("2 mugs at $5 each. Total $10.01", [["mugs", 2, 5]], 10.01, "USD"))).toEqual([
      ["/total", true],
    ]);
    expect(blamed(order("2 mugs at $5 each = $12", [["mugs", 2, 5]], null, "USD"))).toEqual([["/items/0/price", true]]);
    const lines: Line[] = [
      ["mug", 1, 5],
      ["jug", 1, 4],
    ];
    const underEuros = order("Item\tQty\tPrice (EUR)\nmug\t1\t$5", [["mug", 1, 5]], null, "USD");
    expect(blamed(underEuros)).toEqual([["/currency", true]]);
    expect(blamed(order("a mug £5, a jug €4", lines, null, "GBP"))).toEqual([["/currency", true]]);
  });

  test("only when the record is faithful to it", () => {
    expect(blamed(order("2 mugs at $5 each. Total $10", [["mugs", 2, 6]], 10, "USD"))).toEqual([
      ["/items/0/price", undefined],
      ["/total", undefined],
    ]);
  });
});

test("the customer is no item", () => {
  const data = { customer: { name: "Rose Chen" }, items: [{ name: "Rose", qty: 1 }] };
  const { problems } = checkRecord(data, { document: fromText("For Rose Chen"), schema: builtInSchemas.order });
  expect(problems.map(({ pointer }) => pointer)).toEqual(["/items/0/name"]);
});

test("each derived value states its rule", () => {
  const text = "A teapot for $20, 3 cups for $10, Coaster (free). 10% off. Total $27.";
  const { evidence, problems } = check(
    order(
      text,
      [
        ["teapot", 1, 20],
        ["cup", 3, 3.33],
        ["Coaster", 1, 0],
      ],
      27,
      "USD",
      [["discount", -3]],
    ),
  );
  const rules = Object.entries(evidence).filter(([, { kind }]) => kind === "derived");
  expect(problems).toEqual([]);
  expect(Object.fromEntries(rules.map(([pointer, { note }]) => [pointer, note]))).toEqual({
    "/items/0/qty": '1 from "a".',
    "/items/1/name": 'The same words as "cups", but for a plural or punctuation.',
    "/items/1/price": 'The line total "$10" divided by the quantity 3.',
    "/items/2/qty": "1, as no quantity is stated.",
    "/items/2/price": '0 from "free".',
    "/adjustments/0/amount": '"10% off": 10% of 30.',
    "/currency": 'USD from "$".',
  });
});

// biome-ignore format: a table, with one order in a row
test.each([
  order("Send 2 mugs and 3 plates. My budget is $50.", [["mugs", 2], ["plates", 3]], 50, "USD"),
  order("Send 2 mugs and 1 teapot for $30.", [["mugs", 2], ["teapot", 1]], 30, "USD"),
  order("2 mugs at $5 each, 1 cap at $4.\nSubtotal $14", [["mugs", 2, 5], ["cap", 1, 4]], 14, "USD"),
  order("Item\tQty\tWeight\nFlour\t2\t1.50", [["Flour", 2, 1.5]]),
  order("Hammer $10\nFence post $12\nTotal $22", [["Hammer", 1, 10]], 22, "USD", [["shipping", 12]]),
])("a figure that means something else is refused: $text", (spoiled) => {
  expect(check(spoiled).problems).not.toEqual([]);
});
