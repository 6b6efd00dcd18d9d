// Which of a person's messages holds the order that they mean. A wrong guess does no harm, because the card quotes the
// text that will be read, and its argument can be edited.

import { isOrder } from "@/lib/offline/chat/grammar/is-order";

const asks = /\b(extract|parse|json|structure|again|retry|redo|above|previous|yes|ok|okay|go ahead|do it)\b/i;
const ordinals = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
/** "The first order", "the 2nd one", "the last invoice". */
const place = new RegExp(
  `\\b(${ordinals.join("|")}|\\d+(?:st|nd|rd|th)|last|latest)\\s+(?:order|one|invoice|receipt)\\b`,
  "i",
);
/** "Order 1029", "order #55", "order no. A-7". */
const numbered = /\b(?:order|invoice|receipt)\s+(?:no\.?\s*|number\s+)?#?([a-z-]*\d[\w-]*)/i;
// A figure that is not part of an id such as A-1029, a list, or something introduced by a colon.
const holdsData = /(?<![\w#-])\d|\n|:\s*\S/;

const mostInOneMessage = 20;

/** The text to read: the one that holds `quoted` if that is given, or else the one that the latest message means. */
export function findOrder(newestFirst: string[], quoted?: string): string | undefined {
  const [latest = ""] = newestFirst;
  const texts = newestFirst.filter((message) => !isOnlyRequest(message));
  const orders = () => ordersIn(texts);
  if (quoted?.trim()) return [...orders(), ...texts].find((text) => plain(text).includes(plain(quoted)));
  if (!isOnlyRequest(latest) || texts.length === 0) return newestFirst[0];

  const [, ordinal] = place.exec(latest) ?? [];
  if (ordinal) return orders().toReversed().at(indexOf(ordinal.toLowerCase()));
  const [, id] = numbered.exec(latest) ?? [];
  if (id) return findNumbered(orders(), id);
  const names = wordsOf(latest).filter((word, index) => index > 0 && /^\p{Lu}\p{Ll}|\d/u.test(word));
  const isNamed = (text: string) => wordsOf(opening(text)).some((word) => names.includes(word));
  return (names.length > 0 && orders().find(isNamed)) || texts[0];
}

/** A message such as "extract that order", which holds none itself. */
function isOnlyRequest(message: string): boolean {
  const text = message.trim();
  const isAsking = text.length <= 100 && (asks.test(text) || place.test(text));
  return isAsking && !holdsData.test(text.replace(place, "").replace(numbered, ""));
}

/** The orders among these texts, the newest first. If none looks like one, each may be. */
function ordersIn(texts: string[]): string[] {
  const orders = texts.filter(beginsAsOrder);
  return (orders.length > 0 ? orders : texts).flatMap((text) => splitOrders(text).reverse());
}

/** One message may hold several orders, each beginning a line with a number of its own. */
function splitOrders(text: string): string[] {
  const parts = text.split(/^(?=(?:order|invoice|receipt) +(?:no\.? *|number +)?#?[a-z-]*\d)/im);
  const orders = parts.filter((part) => numbered.test(part));
  if (orders.length > mostInOneMessage) return [text];
  const areSeveral =
    orders.length > 1 && new Set(orders.map(numberOf)).size === orders.length && orders.every(beginsAsOrder);
  return areSeveral ? orders.map((order) => order.trim()) : [text];
}

/** "Order 2" is the order of that number, or else the second. */
function findNumbered(orders: string[], id: string): string | undefined {
  const wanted = id.toLowerCase();
  const own = orders.find((order) => numberOf(order) === wanted);
  if (own || /^[1-9]$/.test(id)) return own ?? orders.at(-Number(id));
  return orders.find((order) => plain(order).includes(wanted));
}

function indexOf(ordinal: string): number {
  if (ordinal.startsWith("la")) return -1;
  return ordinals.includes(ordinal) ? ordinals.indexOf(ordinal) : Number.parseInt(ordinal, 10) - 1;
}

/** A hundred long messages may be searched while the conversation is locked, so each is judged by its start. */
const opening = (text: string) => text.slice(0, 1000);
const beginsAsOrder = (text: string) => isOrder(opening(text));
const numberOf = (order: string) => numbered.exec(order)?.[1]?.toLowerCase();
const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}-]+/gu) ?? [];
const plain = (text: string) => text.replace(/\s+/g, " ").trim().toLowerCase();
