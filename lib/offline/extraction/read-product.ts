import { findAmounts } from "@/lib/text/money/scan-money";
import { findEntry, listOf, readLabelledLines, splitList } from "./fields/labelled-lines";
import { readBoolean } from "./fields/read-scalar";
import { pickCurrency } from "./order/currency";
import { anyOf, pattern } from "./patterns";
import type { Reading } from "./reading";
import { leadingName } from "./text/names";

const SOLD_OUT = pattern`${anyOf(`
  out_of_stock sold_out unavailable (?:not|no_longer)_(?:in_stock|available) discontinued back-?order(?:ed)?`)}`;
const IN_STOCK = pattern`${anyOf("in_stock available")}`;
const FEATURES = pattern`${anyOf("features(?:_include|_are)? featuring comes_with includes has with")}:?
  [ ]((?:[^.;\n]|\.(?=\d)){1,300})`;
const TITLE_END = pattern`[,;:(|\n!\p{Sc}]|\.(?!\d)| [–—-] |
  [ ]${anyOf("by from is costs? sells retails for at with has comes features now only")}`;
const SKU = /\b(?:sku|model|(?:item|part) (?:no|number))[ .:#]{1,4}((?=[a-z-]{0,20}\d)\w[\w/-]{0,39})/i;
const BULLET = /^ {0,8}[-*•] +(.+)/gm;

export function readProduct(text: string): Reading {
  const { entries, loose } = readLabelledLines(text);
  const field = (...labels: string[]) => findEntry(entries, labels)?.value || undefined;
  const priceLine = field("price", "sale price", "our price", "unit price", "cost");
  const prices = priceLine ? findAmounts(priceLine) : findAmounts(text).filter(({ currency }) => currency);
  const [price] = prices;
  const sku = field("sku", "model", "item number") ?? SKU.exec(text)?.[1] ?? null;
  const labelledName = field("name", "product", "product name", "title", "item");
  const name = labelledName ?? (price || sku ? titleOf(loose[0] ?? "") : null);
  if (!name && !price && !sku) {
    return { data: { name, brand: null, sku, price: null, currency: null, in_stock: null, features: [] }, doubts: [] };
  }

  const maker = /\b(?:by|from) (.{1,80})/.exec(text)?.[1] ?? "";
  const currency = pickCurrency(text, prices);
  const listed = findEntry(entries, ["features", "key features", "highlights", "specs", "specifications"]);
  const data = {
    name,
    brand: field("brand", "manufacturer", "maker", "make") ?? (leadingName(maker) || null),
    sku,
    price: price?.value.toNumber() ?? null,
    currency: currency.data,
    in_stock: stockOf(field("in stock", "available", "stock", "availability"), text),
    features: listed ? listOf(listed) : featuresOf(text),
  };
  const doubts = [
    ...currency.doubts,
    ...(prices.some(({ value }) => !price?.value.eq(value))
      ? [{ pointer: "/price", message: "The text has several prices." }]
      : []),
    ...(labelledName
      ? []
      : [{ pointer: "/name", message: "No line is labelled with the name, so the opening words were taken." }]),
  ];
  return { data, doubts };
}

function titleOf(line: string): string | null {
  const words = line.slice(0, 200).replace(/^(?:#+ |introducing |meet )?(?:(?:the|our) (?:new )?)?/i, "");
  return words.split(TITLE_END, 1)[0]?.trim() || null;
}

function stockOf(labelled: string | undefined, text: string): boolean | null {
  const stated = labelled && (/^\d+\b/.test(labelled) ? Number.parseInt(labelled, 10) > 0 : readBoolean(labelled));
  if (typeof stated === "boolean") return stated;
  return SOLD_OUT.test(text) ? false : IN_STOCK.test(text) || null;
}

function featuresOf(text: string): string[] {
  const bullets = [...text.matchAll(BULLET)]
    .map(([, feature = ""]) => feature.trim())
    .filter((one) => !one.includes(":"));
  if (bullets.length > 0) return bullets;
  const phrases = splitList(FEATURES.exec(text)?.[1] ?? "").map((feature) => feature.replace(/^an? /, ""));
  return phrases.filter((phrase) => !/\p{Sc}/u.test(phrase) && !IN_STOCK.test(phrase) && !SOLD_OUT.test(phrase));
}
