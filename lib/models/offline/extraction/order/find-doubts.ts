import type { Issue } from "@/lib/errors";
import { leadingName } from "../text/person-name";
import { anyOf, pattern } from "../text/words";
import type { ItemDraft } from "./item-draft";
import type { Phrase } from "./to-phrases";

const SECOND_THOUGHTS = pattern`${anyOf("actually instead cancel(?:l?ed)? remove scratch make_(?:that|it) (?:don['’]t|do_not|no_longer)_(?:need|want|send) rather_than out_of_stock")}`;
const COUNTS_SOMETHING = pattern`(?:^|\s)#~* ?(?!${anyOf("(?:business_|working_)?days? weeks? months? years? minutes? hours? items? people guests")})\p{L}`;
const CODE = /#\s?\d{3}|\b[A-Z]{1,5}-?\d{3}/;

type Findings = {
  text: string;
  items: ItemDraft[];
  unread: Phrase[];
  confirmed: boolean;
  hasId: boolean;
  hasName: boolean;
};

/** Rules cannot tell that they have misread, but they can tell what they have left over. */
export function findDoubts({ text, items, unread, confirmed, hasId, hasName }: Findings): Issue[] {
  const doubts: Issue[] = [];
  const doubtIf = (pointer: string, what: string, isSuspect: (phrase: Phrase) => boolean) => {
    const words = unread.find(isSuspect)?.passage.text.trim().slice(0, 60);
    if (words)
      doubts.push({ pointer, message: `The offline engine did not understand "${words}", which may be ${what}.` });
  };
  if (!confirmed)
    doubtIf(
      "/items",
      "an item or a price",
      ({ passage: { shape } }) => shape.includes("¤") || COUNTS_SOMETHING.test(shape),
    );
  if (!hasId) doubtIf("/order_id", "the order's number", ({ passage }) => CODE.test(passage.text));
  if (!hasName) doubtIf("/customer/name", "the customer", ({ passage }) => hasFullName(passage.text));

  const change = SECOND_THOUGHTS.exec(text)?.[0];
  if (change && !confirmed)
    doubts.push({
      pointer: "/items",
      message: `"${change}" may change the order, and following that needs a language model.`,
    });

  for (const [index, { qty, prices, guessed }] of items.entries()) {
    const [price, lineTotal] = prices;
    const doubt = (field: string, message: string) => doubts.push({ pointer: `/items/${index}${field}`, message });
    if (guessed) doubt("", "This item was pieced together from loose lines.");
    if (confirmed || !price || !qty) continue;
    if (lineTotal && price.amount.value.times(qty).minus(lineTotal.amount.value).abs().gt(0.01)) {
      doubt("/price", "The quantity and the two prices of this line do not agree.");
    } else if (!lineTotal && price.per === "open" && !price.likely && !qty.eq(1)) {
      doubt("/price", "The text does not say whether this price is for one or for all.");
    }
  }
  return doubts;
}

function hasFullName(text: string): boolean {
  const words = text.slice(0, 300).trim().split(" ");
  return (
    !/\b(?:order|list|invoice|receipt)\s*$/i.test(text.slice(-20)) &&
    words.some(
      (word, index) => /^\p{Lu}/u.test(word) && leadingName(words.slice(index, index + 3).join(" ")).includes(" "),
    )
  );
}
