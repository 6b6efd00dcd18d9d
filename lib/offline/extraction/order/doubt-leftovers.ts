import type { Issue } from "@/lib/errors";
import { anyOf, NOT_GOODS, pattern } from "../text/words";
import type { Phrase } from "./to-phrases";

const COUNTS_SOMETHING = pattern`(?:^|\s)#~* ?(?!${NOT_GOODS}|hours?)\p{L}|\p{L} #~* *$`;
const CODE = /#\s?\d{2}|\b[A-Z]{1,5}(?:-\d{2}|\d{3})/;
const NUMBERED = pattern`${anyOf("orders? ord po ref reference job no number")}[^#¤]{0,25}#~`;

type Leftovers = { unread: Phrase[]; lacks: { items: boolean; id: boolean } };

/** Rules cannot tell that they have misread, but they can tell what they have left over. */
export function doubtLeftovers({ unread, lacks }: Leftovers): Issue[] {
  const doubt = (pointer: string, what: string, isSuspect: (phrase: Phrase) => boolean): Issue[] => {
    const words = unread.find(isSuspect)?.passage.text.trim().slice(0, 60);
    return words ? [{ pointer, message: `"${words}" was not understood, and may be ${what}.` }] : [];
  };
  return [
    ...(lacks.items ? doubt("/items", "an item or a price", mayBeItem) : []),
    ...(lacks.id
      ? doubt("/order_id", "the order's number", mayBeIdentifier)
      : doubt("/items", "an item's code", ({ draft }) => Boolean(draft.sku))),
  ];
}

function mayBeIdentifier({ passage, sentence, draft }: Phrase): boolean {
  const end = passage.offset - sentence.offset + passage.shape.length;
  const isNumbered = passage.shape.includes("#~") && NUMBERED.test(sentence.shape.slice(Math.max(0, end - 60), end));
  return isNumbered || Boolean(draft.sku) || CODE.test(passage.text);
}

function mayBeItem({ passage, joint, draft, sentence }: Phrase): boolean {
  // "2 coffees and orange juice"
  const endsList =
    / and /.test(joint) && draft.name === passage.text.trim() && sentence.shape.slice(0, 500).includes("#");
  return endsList || passage.shape.includes("¤") || COUNTS_SOMETHING.test(passage.shape);
}
