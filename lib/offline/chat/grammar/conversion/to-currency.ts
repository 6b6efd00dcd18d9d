import { asCode, type Currency } from "@/lib/offline/chat/request";
import type { Money, Phrase } from "./read-phrase";

// Nobody needs a card to be told that euros are EUR.
const EVERYDAY = /\b(?:dollars?|bucks?|euros?|pounds?|quid|sterling|yen|money|currency|cents?|pence|p)$/i;
// These travel: someone in Canada who says "dollars" may well mean American ones.
const WORLDWIDE = new Set(["USD", "GBP"]);

/** What tells two mentions apart. */
export function identity({ usual, codes }: Money): string {
  return usual ?? codes.join();
}

type Reading = {
  phrase: Phrase;
  role: "base" | "quote";
  /** The other side's code, which this side therefore is not. */
  other?: string | null;
};

/** A shared name takes its meaning from a place that the phrase names: pesos, in Mexico, are MXN. */
export function toCurrency(money: Money, { phrase, role, other }: Reading): Currency {
  const { form, codes, usual, written, before } = money;
  const choice = (among: string[]): Currency => ({ kind: "choice", written, codes: among });
  if (codes.length > 1 && /(?:P|\w{3}(?:ian|ese|ish)) $/.test(before) && !/\b(?:in|to|from) (?:the )?P $/.test(before))
    return choice(codes);

  // Someone who is only going to Canada still holds their own dollars.
  const isHeld = role === "base" && usual !== null && usual !== other && WORLDWIDE.has(usual);
  const places = phrase.places.filter(
    (place) => !(isHeld && /\b(?:going|off|flying|heading|moving) to (?:the )?$/.test(place.before)),
  );
  const local = [...new Set(places.map(({ code }) => code))].filter((code) => code !== other && codes.includes(code));
  const [only] = local;
  if (local.length > 1) return choice(local);
  if (only && only !== usual) {
    const isLocalPrice =
      /\b(?:costs?|price[ds]?|bill|charg\w+|here|local|was|paid|spent|(?:im|am|were|live|living) in P)\b/.test(
        phrase.shape,
      );
    return isHeld && !isLocalPrice ? choice([usual, only]) : asCode(only);
  }

  if (usual === other && codes.length > 1) return choice(codes.filter((code) => code !== other));
  if (form === "name" && !EVERYDAY.test(written)) return { kind: "name", written };
  return usual ? asCode(usual) : choice(codes);
}
