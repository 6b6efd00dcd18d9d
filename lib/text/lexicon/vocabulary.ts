/**
 * What a word in a label can mean. A label's meaning is put together from its words: "invoice no." is an `invoice`
 * and a `number`, and "total excl. VAT" is a `total`, `without` and `tax`.
 */
export type Concept =
  // Documents and their numbers
  | "invoice"
  | "creditNote"
  /** Goes with `invoice`, where the word is for a receipt. */
  | "receipt"
  | "order"
  | "quote"
  | "document"
  | "number"
  | "reference"
  /** Whatever else has a number or a date: a contract, a telephone, a page, an earlier invoice. */
  | "other"
  // Dates
  | "date"
  | "issued"
  /** Brings in a date without saying which: "vom", "du". */
  | "on"
  /** Of a date or an amount. */
  | "due"
  | "days"
  // Parties
  | "seller"
  /** Goes with `seller`, where the word is for whoever wrote the document. That is the buyer, on a purchase order. */
  | "issuer"
  | "buyer"
  | "from"
  | "to"
  | "name"
  | "contact"
  /** Addresses the reader of a letter: "Attn", "Dear", "Herrn". */
  | "salutation"
  | "address"
  | "street"
  | "shipTo"
  | "bank"
  | "taxId"
  | "legalForm"
  /** Opens a letter's last lines, or brings in the writer's name: "regards", "this is". */
  | "signOff"
  // Columns and counts
  | "description"
  | "sku"
  | "position"
  | "quantity"
  /** Follows a count: "pcs", "hours". */
  | "pieces"
  /** Follows the size of a thing: "ml", "inch". */
  | "size"
  | "price"
  | "each"
  | "amount"
  | "free"
  // Sums
  | "total"
  | "subtotal"
  | "net"
  | "gross"
  /** Joins a charge to a sum: "total with tax". */
  | "with"
  | "without"
  /** Says that a charge is in the prices already. */
  | "included"
  /** Says that a price is for several things together. */
  | "forAll"
  /** Says that a price is that of each of several things: "all at $3". */
  | "every"
  // Adjustments
  | "tax"
  | "shipping"
  | "discount"
  | "fee"
  | "rounding"
  // Money that is no part of the total
  | "paid"
  /** Comes between the total and what is left to pay: a deposit, an old balance, tax withheld. */
  | "settled"
  /** May be taken off the total, or only be mentioned: a saving, a gift card. */
  | "saving"
  | "change"
  /** Is talked about but not charged: a former price, a budget, a discount for paying early. */
  | "aside"
  /** Marks a former price, unless the label says more: "was". */
  | "former"
  // Sentences
  | "and"
  | "article"
  /** Asks for what follows: "send", "need". */
  | "request"
  /** Follows a number that counts something other than goods: "days", "guests", "street". */
  | "notGoods"
  /** A small word or a courtesy, which is no part of a name. */
  | "filler"
  /** The end of a compound, which says what the thing is, was not known: "Rechnungsstraße" is no invoice. */
  | "unknown";

export type Vocabulary = {
  /** A BCP 47 tag. */
  language: string;
  /** It joins words into one, as "Rechnungsnummer" joins "Rechnung" and "Nummer". */
  compounds?: true;
  /** Words and phrases, parted by commas. Case, accents and punctuation do not count, and the longest phrase wins. */
  words: Partial<Record<Concept, string>>;
};
