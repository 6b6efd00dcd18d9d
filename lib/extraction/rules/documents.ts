import { fold } from "@/lib/text/normalise";
import { quote } from "@/lib/text/spans";
import { ungrouped } from "../evidence/locate";
import { textOf } from "../evidence/words";
import type { Problem, Subject } from "../findings";

/** A record of half a file is not a record of the file. */
export function allWasRead({ document }: Subject): Problem[] {
  return document.unread.map((message) => ({
    pointer: "",
    check: "evidence",
    message: `${message} The record may lack what is there.`,
    inSource: true,
  }));
}

/** A second number under the same label, with a total before it and another after, opens a second document. */
export function oneDocument({ bill, ownNumbers = [] }: Subject): Problem[] {
  const [first] = ownNumbers;
  if (!bill || !first) return [];
  const { source, figures, total } = bill;
  const plain = (words: string) => fold(words).replace(/[^\p{L}\d]/gu, "");
  const totals = figures.filter((figure) => figure === total || (figure.role === "total" && figure.sort === "money"));
  const second = ownNumbers.find((number) => {
    const [one, other] = [first, number].map((span) => plain(textOf(source, span)));
    const isBetween = (totals[0]?.start ?? number.start) < number.start && number.start < (totals.at(-1)?.start ?? 0);
    const isLabelledAlike =
      [...first.label.meaning].sort().join() === [...number.label.meaning].sort().join() ||
      (number.label.meaning.has("number") && number.start > (total?.start ?? number.start));
    return (
      one !== other &&
      isBetween &&
      isLabelledAlike &&
      totals.some(({ start }) => start > first.start && start < number.start)
    );
  });
  if (!second) return [];
  const numbers = [first, second].map((number) => quote(source.text, number)).join(" and ");
  return [
    {
      pointer: "",
      check: "rules",
      message: `The text holds more than one document: ${numbers}. A record is of one, so send each by itself.`,
      inSource: true,
    },
  ];
}

/** Whatever a schema calls an IBAN must have right check digits. */
export function ibansAreSound({ leaves, evidence }: Subject): Problem[] {
  return leaves.flatMap(({ pointer, value, title }): Problem[] => {
    if (
      typeof value !== "string" ||
      !/(?<![a-z])iban(?![a-z])|Iban/i.test(`${pointer.split("/").at(-1)} ${title ?? ""}`) ||
      isIban(value)
    )
      return [];
    const message = `${quote(value)} is no IBAN: its check digits do not fit. It is cut short or misread, or the text has it wrong.`;
    return evidence[pointer]?.kind === "missing" ? [] : [{ pointer, check: "rules", message }];
  });
}

/** ISO 13616: with its first four characters moved to the end and letters as 10 to 35, it leaves 1 when divided by 97. */
function isIban(written: string): boolean {
  const iban = ungrouped(written);
  if (!/^[A-Z]{2}\d\d[A-Z\d]{11,30}$/.test(iban)) return false;
  const digits = [...iban.slice(4), ...iban.slice(0, 4)].map((character) => Number.parseInt(character, 36)).join("");
  return BigInt(digits) % 97n === 1n;
}
