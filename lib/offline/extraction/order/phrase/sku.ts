import { anyOf, pattern } from "@/lib/offline/extraction/text/words";

const GOODS = "item|part|product|article|art|cat|catalog(?:ue)?|stock|material|model";
/** Unlike most rules these mind case: "WB-500", "M0273", "118-220", "00772658". */
const CODE = String.raw`(?=[\w-]*\d)[A-Z\d]+(?:[-_][A-Z\d]+)+|[A-Z]{1,4}\d{3,}|\d{5,}`;
const LETTERED_CODE = `(?=\\S*[A-Z])(?:${CODE})`;

export const SKU_LABEL = anyOf(
  `sku asin p/n code ref art[.](?=_\\d) (?:${GOODS})[.]?[_-]?(?:no|nr|number|code|id|[#·])`,
);

const LABELLED = pattern`${SKU_LABEL}[ .:#=]{0,4}(?=\S{0,20}[\d-]|\S{1,40}\s*$)([\p{L}\d](?:[\w./-]{0,38}[\p{L}\d])?)`;
/** "item 44710" and "#HH-3812" need the form of a code, since "item 2" and "#10 envelopes" have none. */
const INTRODUCED = pattern`(?:${anyOf(GOODS)}\.? |(?<= )#)(?=(\S+?)[,.;:)]?(?: |$))\1`;
const IS_CODE = new RegExp(`^(?:${CODE}|[A-Z]{2,4}\\d\\d)$`);
const ALONE = new RegExp(`^\\s*#?(${LETTERED_CODE})\\s*$`);

/** A SKU with the words that introduce it. The first group is the SKU. */
export function findSku(text: string): RegExpExecArray | null {
  const labelled = LABELLED.exec(text);
  if (labelled) return labelled;
  const introduced = INTRODUCED.exec(text);
  return IS_CODE.test(introduced?.[1] ?? "") ? introduced : null;
}

/** The SKU that the whole text is, if it is one. */
export function asSku(text: string): string | undefined {
  return ALONE.exec(text)?.[1];
}
