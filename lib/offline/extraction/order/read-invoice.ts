import type { Document } from "@/lib/documents/document";
import { dateOrderOf, hasYear, readingOf } from "@/lib/text/dates";
import type { Reading } from "../reading";
import { grammar } from "../text/english";
import { nameAt } from "../text/names";
import { takeLastWhile } from "../text/runs";
import { isPrice, isWord, markRead, meaningOf, means, readSheet, type Sheet, says, textOf } from "../text/words";

import { readBill } from "./bill";
import { findEmail, findIntroduced, markMentions, settleCustomer } from "./customer";
import { doubt, notUnderstood } from "./doubts";
import { takeIdentifier } from "./identifier";
import { findValues, type Place, placesOf, type Value } from "./labels";
import { findLetterhead, findParty, markParty, type Party } from "./parties";
import { isTooLong, mostItems, noOrder, tooLong } from "./read-order";
import { takeTables } from "./tables";

const { order_id: _, ...noBill } = noOrder;
const noInvoice = { invoice_number: null, issue_date: null, due_date: null, vendor: noBill.customer, ...noBill };

const otherLine = "The name may be on another line under this label.";

/** An invoice is a bill with dates and a vendor. Its number, dates and parties are sure only under a label. */
export function readInvoice(document: Document): Reading {
  if (isTooLong(document)) return { data: noInvoice, doubts: tooLong };
  const sheet = readSheet(document);
  const places = placesOf(sheet);
  const tables = takeTables(sheet.lines);
  const number = takeIdentifier(places, "invoice");
  const dates = takeDates(sheet, places);

  const buyer = findParty(places, "buyer") ?? findParty(places, "to");
  markParty(buyer);
  const seller = findParty(places, "seller") ?? findParty(places, "from") ?? findSender(sheet);
  const vendor = seller ?? findLetterhead(places);
  markParty(vendor);
  const introduced = buyer ? [] : findIntroduced(sheet, vendor?.name.at(-1) ?? number?.word);
  if (introduced[0]) markMentions(sheet, introduced[0].name);

  const bill = readBill(sheet, tables);
  if (bill.drafts.length > mostItems) return { data: noInvoice, doubts: tooLong };
  if (bill.data.items.length === 0 && bill.data.total === null) return { data: noInvoice, doubts: [] };

  const guessed = buyer ? undefined : settleCustomer({ introduced, sheet, hasTable: true, goods: [] });
  const email = findEmail(sheet, introduced[0]?.name).data;
  const customer = buyer
    ? toParty(buyer)
    : { name: guessed?.data ?? null, email: email === vendor?.email ? null : email };
  const known = new Set([
    bill.data.total,
    ...bill.drafts.flatMap(({ prices }) => prices.map(({ value }) => value.toNumber())),
  ]);
  const stray = sheet.words.find(
    (word) => isPrice(word) && !word.isRead && word.amount?.currency && !known.has(word.amount.value.toNumber()),
  );
  const isInSentence = introduced[0]?.strength === "loose" && !tables.items[0];
  return {
    data: { invoice_number: number?.text ?? null, ...dates.data, vendor: toParty(vendor), customer, ...bill.data },
    doubts: [
      ...doubt("/invoice_number", !number?.isSure && "No label gives the invoice's number for certain."),
      ...dates.doubts,
      ...doubt(
        "/vendor/name",
        !seller && `No line is labelled with the vendor${vendor ? ", so the letterhead was taken" : ""}.`,
      ),
      ...doubt("/vendor/name", seller?.isUnsure && otherLine),
      ...doubt("/customer/name", buyer?.isUnsure && otherLine),
      ...(guessed?.doubts ?? []),
      ...doubt("/customer/name", !!guessed?.data && !isInSentence && "No label says that this is the customer."),
      ...bill.doubts,
      ...(bill.doubts[0] ? [] : notUnderstood("/total", stray && [stray], "part of the bill")),
    ],
  };
}

function toParty(party: Party | undefined) {
  return { name: party ? textOf(party.name) : null, email: party?.email ?? null };
}

/** In a sentence: "Invoice 12 from Kiln Works". */
function findSender({ words }: Sheet): Party | undefined {
  const at = words.findIndex(
    (word, index) =>
      means(word, "seller") || (says(word, "from") && meaningOf(words.slice(Math.max(0, index - 3), index))("invoice")),
  );
  const from = at + (means(words[at + 1], "seller") ? 2 : 1);
  const name = at < 0 || words[from]?.gap === "cell" ? [] : nameAt(words.slice(from, from + 10));
  const email = words.slice(from + name.length, from + name.length + 2).find(({ kind }) => kind === "email");
  return name[0] && { name, label: [], email: email?.text ?? null };
}

/** The dates of issue and of payment. Any date whose label is not understood may be either. */
function takeDates(sheet: Sheet, places: Place[]): Reading<Record<"issue_date" | "due_date", string | null>> {
  const values = findValues(places, ({ date }) => date !== undefined && hasYear(date));
  const order = dateOrderOf(
    values.flatMap(({ word }) => word.date ?? []),
    sheet.language,
  );
  const byRole = Map.groupBy(values, roleOf);
  markRead(values.map(({ word }) => word));

  const read = (pointer: string, [first, ...others]: Value[] = []): Reading<string | null> => {
    const date = first?.word.date;
    if (!date)
      return {
        data: null,
        doubts: notUnderstood(
          pointer,
          byRole
            .get("unknown")
            ?.slice(0, 1)
            .map(({ word }) => word),
          "this date",
        ),
      };
    const certain = readingOf(date, order);
    const isDisputed = others.some(({ word }) => word.date?.readings[0] !== date.readings[0]);
    const doubts = [
      ...doubt(pointer, !certain && `${first.word.text} was read with the day first, but may have the month first.`),
      ...doubt(pointer, isDisputed && "The text has more than one date with such a label."),
    ];
    return { data: certain ?? date.readings[0] ?? null, doubts };
  };
  const [issued, due] = [
    read("/issue_date", byRole.get("issued") ?? byRole.get("dated")),
    read("/due_date", byRole.get("due")),
  ];
  return { data: { issue_date: issued.data, due_date: due.data }, doubts: [...issued.doubts, ...due.doubts] };
}

function roleOf({ label: words }: Value): "issued" | "dated" | "due" | "other" | "unknown" {
  const label = takeLastWhile(words, (word) => !says(word, ", |"));
  const has = meaningOf(label);
  if (has("due")) return "due";
  if (has("order", "shipping", "other", "paid")) return "other";
  if (has("issued") || (has("invoice", "creditNote", "document") && has("date"))) return "issued";
  const isPlain = label.every((word) => !isWord(word) || word.isKnown || says(word, grammar));
  return has("date") && isPlain && !has("unknown") ? "dated" : "unknown";
}
