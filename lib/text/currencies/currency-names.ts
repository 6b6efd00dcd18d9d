import type { CurrencyMention } from "../money/amount";
import { fold, normalise } from "../normalise";
import {
  EURO_PREDECESSORS,
  HOMOGRAPHS,
  LOCAL_SYMBOLS,
  NICKNAMES,
  UNIT_SYNONYMS,
  USUAL_MEANING,
} from "./everyday-names";
import { currencyName } from "./iso-currencies";
import { currentCodes, listIssuers } from "./issuers";

/**
 * What has to be true of the surroundings before a spelling counts as a currency:
 * - `number`: it stands beside one ("kr", "RM");
 * - `phrase`: it is an ordinary word too, so the sentence has to use it as money ("won", "pounds");
 * - `price`: it is often something else even beside a number, so a price has to be announced ("L", "PEN").
 */
export type Needs = "nothing" | "number" | "phrase" | "price";

export type Entry = Pick<CurrencyMention, "form" | "codes" | "usual"> & {
  needs: Needs;
  /** Set where the case of letters matters: "Ft" is money and "ft" is not. */
  spelling?: string;
};

type Lexicon = {
  /** By folded spelling. */
  entries: Map<string, Entry>;
  /** The beginnings of longer spellings, cut where a token ends. */
  beginnings: Set<string>;
};

/** A word or one other character. Latin letters stand apart, because Chinese and Thai put no space around "USD". */
export const TOKEN = /(?:\p{sc=Latin}\p{M}*)+|[万萬만億亿]|(?:(?!\p{sc=Latin})[\p{L}\p{M}])+|[^\s\d]/gu;

const LANGUAGES = "de es fr it pt nl pl tr ru ar hi th vi id zh zh-Hant ja ko".split(" ");

let lexicon: Lexicon | undefined;

/** Built on first use, so that a page or a command that reads no money never pays for it. */
export function getLexicon(): Lexicon {
  lexicon ??= buildLexicon();
  return lexicon;
}

type Add = (spelling: string, code: string, kind: Omit<Entry, "codes" | "usual">) => void;

function buildLexicon(): Lexicon {
  const entries = new Map<string, Entry>();
  const add: Add = (spelling, code, kind) => {
    const key = fold(spelling);
    const entry = entries.get(key);
    if (!entry) entries.set(key, { ...kind, codes: [code], usual: code });
    else if (entry.form === kind.form && entry.form !== "code" && !entry.codes.includes(code)) {
      entry.codes.push(code);
      entry.usual = null;
    }
  };

  // Where two kinds of entry share a spelling, the earlier keeps it.
  for (const code of currentCodes()) add(code, code, { form: "code", needs: "nothing" });
  for (const code of EURO_PREDECESSORS) add(code, code, { form: "code", needs: "price", spelling: code });
  addEnglishNames(add);
  addSymbols(add);
  addForeignNames(add, new Set(entries.keys()));

  for (const [code, spelling] of pairs(USUAL_MEANING)) {
    for (const entry of [entries.get(fold(spelling)), entries.get(`${fold(spelling)}s`)]) {
      if (entry?.codes.includes(code))
        Object.assign(entry, { usual: code, codes: [...new Set([code, ...entry.codes])] });
    }
  }
  return { entries, beginnings: beginningsOf(entries.keys()) };
}

function addEnglishNames(add: Add): void {
  const addName = (name: string, code: string, singular = name) =>
    add(name, code, { form: "name", needs: HOMOGRAPHS.has(singular) ? "phrase" : "nothing" });

  for (const { code, unit, owners } of listIssuers()) {
    for (const singular of [unit, ...(UNIT_SYNONYMS[unit]?.split(",") ?? [])]) {
      for (const name of [singular, `${singular}s`]) {
        // "Danish krona" is a slip that can be understood, but "krona" alone is not Danish.
        const isSlip = singular !== unit && /^(?:kron[ae]r?|riy?al)$/.test(singular) && singular !== `${unit}r`;
        if (!isSlip && singular !== "mark" && singular !== "gold") addName(name, code, singular);
        for (const owner of owners) addName(`${owner} ${name}`, code);
      }
    }
    for (const owner of owners) for (const word of ["money", "currency"]) addName(`${owner} ${word}`, code);
  }
  for (const [code, nickname] of pairs(NICKNAMES)) addName(nickname, code);
  for (const code of currentCodes())
    if (currencyName(code).includes(" ")) addName(normalise(currencyName(code)).text, code);
}

function addSymbols(add: Add): void {
  const addSymbol = (symbol: string, code: string, isWellKnown = false) => {
    if (/\p{Sc}/u.test(symbol)) add(symbol, code, { form: "symbol", needs: "nothing" });
    else if (isWellKnown) add(symbol, code, { form: "symbol", needs: "number" });
    else {
      const isDistinctive =
        symbol === "Ft" || symbol.replace(/\P{L}/gu, "").length > 2 || /\p{sc=Arabic}/u.test(symbol);
      add(symbol, code, { form: "symbol", needs: isDistinctive ? "number" : "price", spelling: symbol });
    }
  };

  for (const [code, symbol] of pairs(LOCAL_SYMBOLS)) addSymbol(symbol, code, true);
  for (const code of currentCodes()) {
    const country = code.slice(0, 2);
    const narrow = symbolOf(code, "en", "narrowSymbol");
    const atHome = symbolOf(code, new Intl.Locale(`und-${country}`).maximize().baseName, "symbol");
    const symbols = [narrow, atHome];
    if (/^[$£¥]$/.test(narrow)) symbols.push(symbolOf(code, "en", "symbol"), country + narrow, narrow + country);
    for (const symbol of symbols) if (/[\p{L}\p{Sc}]/u.test(symbol)) addSymbol(symbol, code);
  }
}

function addForeignNames(add: Add, taken: Set<string>): void {
  for (const language of LANGUAGES) {
    const names = new Intl.DisplayNames(language, { type: "currency", fallback: "none" });
    for (const code of currentCodes()) {
      const name = names.of(code);
      if (!name || taken.has(fold(name))) continue;
      add(name, code, { form: "name", needs: /^\p{sc=Latin}+$/u.test(name) ? "price" : "nothing" });
    }
  }
}

function symbolOf(currency: string, locale: string, currencyDisplay: "symbol" | "narrowSymbol"): string {
  const parts = new Intl.NumberFormat(locale, { style: "currency", currency, currencyDisplay }).formatToParts(1);
  return normalise(parts.find(({ type }) => type === "currency")?.value ?? currency).text;
}

function beginningsOf(keys: Iterable<string>): Set<string> {
  const beginnings = new Set<string>();
  for (const key of keys) {
    let end = 0;
    for (const token of key.match(TOKEN)?.slice(0, -1) ?? []) {
      end = key.indexOf(token, end) + token.length;
      beginnings.add(key.slice(0, end));
    }
  }
  return beginnings;
}

function pairs(table: Record<string, string>): [code: string, spelling: string][] {
  return Object.entries(table).flatMap(([code, list]) => list.split(",").map((item): [string, string] => [code, item]));
}
