import type { Span } from "./spans";

export type Token = Span & {
  /** Without case, Unicode form, or the style of a quote or dash. */
  folded: string;
  isWord: boolean;
};

/** Scripts that put no space between words (or before particles), so that any letter may begin or end one. */
export const unspaced = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}ー`;

const word = [
  String.raw`\p{Nd}+`,
  String.raw`[\u1100-\u115f][\u1160-\u11ff]+`,
  String.raw`[${unspaced}][\p{M}ﾞﾟ]*`,
  String.raw`(?<=\d)[xX](?=\p{L}{3})`,
  String.raw`(?:(?![${unspaced}])[\p{L}\p{M}]\u00ad?)+`,
].join("|");
const token = new RegExp(String.raw`[\s\p{Cc}\p{Cf}\ufe0f]+|(${word})|(''|\.\.\.|.)`, "gsu");

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const folds = new Map<string, string>();
  for (const { 1: letters, 2: sign, index } of text.matchAll(token)) {
    const written = letters ?? sign;
    if (written === undefined) continue;
    const folded = folds.get(written) ?? fold(written);
    folds.set(written, folded);
    tokens.push({ start: index, end: index + written.length, folded, isWord: letters !== undefined });
  }
  return tokens;
}

function fold(written: string): string {
  if (/^\w+$/.test(written)) return written.toLowerCase();
  if (/^(?:''|['"`´‘’‚“”„«»‹›′″])$/.test(written)) return "'";
  if (/^[\p{Pd}−]$/u.test(written)) return "-";
  // Going through upper case makes ß equal ss, and both sigmas one.
  return written
    .normalize("NFKC")
    .toUpperCase()
    .toLowerCase()
    .replace(/\u00ad|(?<=i)\u0307/g, "");
}
