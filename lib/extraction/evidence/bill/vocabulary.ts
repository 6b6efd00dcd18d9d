import { unspaced } from "../tokenize";

/** Matches any of the alternatives as a whole word. Spaces or line breaks part them; "_" is a space within one. */
export function anyWord(alternatives: string): RegExp {
  const any = alternatives.trim().split(/\s+/).join("|").replaceAll("_", "[ -]?");
  const edge = String.raw`(?![${unspaced}])\p{L}`;
  return new RegExp(`(?:(?<!${edge})|(?=[${unspaced}]))(?:${any})(?:(?!${edge})|(?<=[${unspaced}]))`, "iu");
}

export const adjustmentWords = new Map([
  [
    "shipping",
    anyWord(String.raw`
      shipping ship delivery postage (?:express|standard|class)_post freight frt carriage haul(?:age|ing) dispatch
      courier transport airmail handling p_&_p s_[&/]_h versand\p{L}* porto lieferung livraison port envío envio
      frete spedizione verzend\p{L}* frakt 送料 运费 배송비 ค่าส่ง ค่าจัดส่ง`),
  ],
  [
    "tax",
    anyWord(
      String.raw`tax(?:es)? vat [cshi]?gst [hpqs]st duty mwst ust \p{L}*steuer tva mva iva btw moms ppn 税 부가세 ภาษี`,
    ),
  ],
  [
    "discount",
    anyWord(String.raw`discount(?:s|ed)? coupons? promo\p{L}* vouchers? rebate off less minus reduction rabatt? nachlass
      skonto gutschein remise réduction descuento desconto sconto korting 割引 値引き? 折扣 优惠 할인 ส่วนลด`),
  ],
  [
    "fee",
    anyWord(String.raw`
      fees? (?<!of_|no_)charges?(?!_(?:my|me|our|us|it|the|to)) surcharge service tip gratuity handling packaging
      packing wrap(?:ping)? insurance levy \p{L}*gebühr pfand frais 手数料`),
  ],
  ["rounding", anyWord("rounding round(?:ed)?_off rundung arrondi afronding redondeo")],
]);

/** "A landing net" is goods, and "a net total" is not. */
const notAfterArticle = String.raw`(?<!\ba\s(?:\p{L}+\s)?(?!net_(?:total|amount|price|value)))`;

const roleWords = {
  total: anyWord(String.raw`
    total[ei]? totaal totalt ttl tot due payable to_pay owe altogether overall for_everything for_the_lot in_all
    all_in all_up sum (?:comes?|came|coming|adds?_up|amounts?)_to totall?ing
    (?:that|which|this)_(?:makes|is|will_be) that['’](?:s|ll_be) gesamt\p{L}* summe \p{L}+betrag insgesamt zusammen
    montant à_payer importe te_betalen razem summa итого 合計 合计 总计 總計 总价 합계 총액 รวม`),
  subtotal: anyWord(String.raw`sub_tota\p{L}+ total_\(?(?:before|excl?|excluding|ex|without|net|ht|hors)
    (?:items?|goods|merchandise|products?)_(?:total|amount)
    ${notAfterArticle}net(?:to\p{L}*)?(?!_(?:amount_)?(?:payable|due|to_pay))
    zwischensumme sous_total exclusief 小計 小计 소계`),
  amount: anyWord("amount balance"),
  included: anyWord("incl? inkl includ(?:es?|ed|ing) inclusive inclusief of_which enthalten\\p{L}* davon dont 内"),
  payment:
    anyWord(`paid pay payment charged (?:billed|invoiced)(?!_(?:to|at)) cash card visa mastercard amex paypal debit
    tendered received ending`),
  change: anyWord("change rückgeld"),
  /** These may be taken off the total, or only be mentioned. */
  saving: anyWord("saved?(?!_(?:me|us)\\b) savings? credits? gift_(?:card|certificate) deposit points rewards?"),
  /** Money that is talked about but not charged. */
  aside: anyWord(String.raw`
    (?<!they_|it_|price_)(?:was|were)(?!\s\p{L}) originally regular(?:ly)? normally usually list_price rrp msrp
    uvp statt instead_of down_from worth budget limit over above under up_to at_most more_than refund(?:ed)?
    previous last_(?:time|order|month) late`),
};

export const words = {
  ...roleWords,
  ofAnyRole: new RegExp(
    [...adjustmentWords.values(), ...Object.values(roleWords)].map(({ source }) => source).join("|"),
    "iu",
  ),
  qualifier: anyWord("incl? including inclusive inkl with after plus and so rounded ttc 込"),
  quantity: anyWord(`
    qty qnty many quantity quantities count units pcs pieces hours hrs menge anzahl qt[ée] quantité cantidad cant
    quantità quantidade qtde? aantal hoeveelheid antal ilość 数量 數量 수량 จำนวน`),
  price:
    anyWord(String.raw`prices? costs? wholesale rate each \p{L}*preis prix precio prezzo preço \p{L}*prijs pris cena
    単価 单价 価格 价格 단가 ราคา`),
  perUnit:
    anyWord(String.raw`unit\p{L}* each ea apiece a_pop rate per pro je einzel\p{L}* stückpreis chacune? l['’]unité
    pièce c/u cada cadauno 単価 单价 各 每 단가 ละ`),
  /** What follows a number that counts something other than goods. */
  notGoods: anyWord(`
    days? weeks? months? years? minutes? mins? [ap]m o['’]clock st nd rd th times? people persons? guests? items?
    things? orders? quotes? invoices? receipts? total copy question bit lot few little note look call chance
    moment of_(?:them|those|these|each) street road lane avenue ave drive way boulevard blvd place jan(?:uary)?
    feb(?:ruary)? march april may june july aug(?:ust)? sept?(?:ember)? oct(?:ober)? nov(?:ember)? dec(?:ember)?`),
  /** What precedes a number that names something rather than counts it. */
  identifier:
    anyWord(`no nr number id ref order invoice po size room table floor unit flat apt suite model page line pos
    phone tel mobile zip postcode date code sku account version`),
};
