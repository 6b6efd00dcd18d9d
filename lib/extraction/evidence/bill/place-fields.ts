import type { Span } from "@/lib/text/spans";
import type { Findings } from "../../findings";
import { markMissing, show } from "../check-values";
import type { Locate } from "../create-locator";
import type { Leaf } from "../list-leaves";
import type { Source } from "../read-source";
import { anyWord } from "./vocabulary";

const reference =
  /(?:#|\b(?:order|invoice|po|n[or°º]|\w*num\w*|id|ref\w*|bestellung|commande|pedido|ordine))[\s.:#"]*$/i;
const due = anyWord(String.raw`due payable pay_by fällig\p{L}* zahlungsziel échéance vencimiento verval\p{L}*`);

/** Settles where a bill's other values stand (its number, parties and dates), and returns those places. */
export function placeFields(findings: Findings, fields: Leaf[], { text }: Source, locate: Locate): Span[] {
  const before = ({ start }: Span) => text.slice(Math.max(0, start - 24), start);
  return fields.flatMap(({ pointer, value }) => {
    const places = typeof value === "string" ? locate(value) : [];
    if (pointer === "/issue_date" && places.length > 0) {
      const isDue = (place: Span) => due.test(/[^\n\d]*$/.exec(before(place))?.[0] ?? "");
      const isBoth = fields.some((other) => other.pointer === "/due_date" && other.value === value);
      if (places.every(isDue) && !isBoth) markMissing(findings, pointer, `${show(value)} is the due date in the text.`);
    }
    if (!/^\d+$/.test(String(value))) return places;

    // An order numbered 12 may also be for 12 of something.
    const labelled = places.filter((place) => reference.test(before(place)));
    const [place] = labelled.length > 0 || String(value).length < 3 ? labelled : places;
    if (place) findings.evidence[pointer] = place;
    else if (places.length > 0) markMissing(findings, pointer, `The text does not give ${show(value)} as a reference.`);
    return labelled.length > 0 || !place ? labelled : [place];
  });
}
