import { anyOf, GRAMMAR, pattern } from "../text/words";

export type AdjustmentKind = "shipping" | "tax" | "discount" | "fee" | "rounding";
/**
 * A `payment` was handed over or back. A `remark` changes nothing, as with tax that is already included. A `saving` may
 * be a discount or a remark.
 */
export type ChargeKind = AdjustmentKind | "total" | "subtotal" | "payment" | "remark" | "saving";

const TAX = anyOf("tax(?:es)? vat [cis]?gst [hpqs]st mwst ust tva mva iva btw");
const TOTAL = anyOf(`
  total[e]? ttl totall?ing totals totaal gesamt\\p{L}* summe endbetrag somme razem ogółem à_payer итого 合計 รวม
  (?:amount|amt|balance)_(?:due|payable|owed|charged|billed) net_payable to_pay altogether all_in all_up in_all
  (?:comes?|came|coming)_(?:out_)?to adds?_up_to amount(?:s|ing)_to (?:that|which|it)_makes (?:i|we|you|they)_owe
  (?:were|was|been)_(?:charged|billed) order_value final_(?:price|amount|cost) (?:the|your)_bill lump_sum
  for_(?:everything|the_lot)`);
const SHIPPING = anyOf(`
  ship(?=[_:]*$) shipping deliv(?:ery)? postage (?:express|standard|class)_post freight frt carriage haul(?:age|ing)
  dispatch transport courier airmail s&h p&p versand(?:kosten)? livraison envío verzendkosten`);
const DISCOUNT = anyOf(`
  discounts? disc coupon voucher promo(?:tion)? rebate off less minus credit rabatt remise descuento korting`);
const FEE = anyOf(`
  fees? surcharge charges?(?!_(?:my|me|our|us|it|the)) chg handling tip gratuity gift_wrap(?:ping)? packaging
  insurance service(?=_*(?:\\(|\\d+%))`);
const PAYMENT = anyOf(`
  cash cheque check(?=_(?:for|enclosed)) change tender(?:ed)? paid payment deposit visa master(?:card)? amex
  (?:credit|debit)_card received refund(?:ed)?`);
const SUBTOTAL = anyOf("sub[_-]?total zwischensumme sous-total (?:items?|goods|merchandise)_total");
const MEASURE = anyOf("qty quantity items? pcs units weight");
const EXCLUDED = anyOf("excl?\\p{L}{0,5} before ht net(?:to)");
const INCLUDED = anyOf("incl?\\p{L}{0,5} inkl of_which");

const LABEL_GOES_ON = anyOf(`
  costs? code savings? extra given amount rate total payable adj\\p{L}* adds? comes? came took takes saves runs
  brings \\p{L}+ed`);

/** A word names the charge only if no other noun follows it: a "shipping box" is goods. */
const heading = (word: string) =>
  pattern`${word}(?! (?!${GRAMMAR}|${FEE}|${TAX}|${INCLUDED}|${LABEL_GOES_ON})\p{L}{4})`;

const ADJUSTMENT_WORDS: [AdjustmentKind, string][] = [
  ["discount", DISCOUNT],
  ["shipping", SHIPPING],
  ["tax", TAX],
  ["fee", FEE],
];

/** The first rule that matches a label decides. */
const RULES: [ChargeKind, RegExp][] = [
  ["saving", pattern`${anyOf("(?<!(?:discount|coupon)_)(?:saved|savings?)")}`],
  ["remark", pattern`${anyOf("points budget")}|\btot(?:al)? ${MEASURE}`],
  ["remark", pattern`${anyOf("includes included")}.{0,12}${TAX}|${TAX}.{0,12}included in|with ${TAX} included`],
  ["remark", pattern`\bfree.{0,20} (?:over|above)`],
  ["remark", pattern`^(?:\P{L}|${GRAMMAR})*${INCLUDED}.{0,12}${TAX}`],
  ["subtotal", pattern`${SUBTOTAL}|${TOTAL}.{0,20}${EXCLUDED}|^ *(?:net|netto|goods|items)[ :]*$`],
  ["subtotal", pattern`^(?:\P{L}|${GRAMMAR})*${EXCLUDED} ${TAX}[ :]*$`],
  ...ADJUSTMENT_WORDS.map(([kind, word]): [ChargeKind, RegExp] => [
    kind,
    pattern`\btotal ${word}(?! ${INCLUDED})|^\P{L}*(?:the |sales )?${word} (?:total|comes? to|came to)`,
  ]),
  ["total", pattern`${TOTAL}|^ *(?:gross|brutto|sum|tot|due|payable|balance|bill|together|overall)[ :]*$`],
  ["rounding", pattern`${anyOf("round(?:ing|ed)?")}(?! (?!adj|off|amt|amount|up|down)\p{L})`],
  ["payment", pattern`${anyOf("(?:please|so)_charge (?:we|i)_charged")} *$|^(?!.*\bfee\b).*${heading(PAYMENT).source}`],
  ...ADJUSTMENT_WORDS.map(([kind, word]): [ChargeKind, RegExp] => [kind, heading(word)]),
];

/** What an amount with this label is, unless it is the price of goods. */
export function chargeKind(label: string): ChargeKind | undefined {
  return RULES.find(([, rule]) => rule.test(label))?.[0];
}

export function isAdjustment(kind: ChargeKind): kind is AdjustmentKind {
  return kind === "rounding" || ADJUSTMENT_WORDS.some(([one]) => one === kind);
}
