export type Token = { text: string; end: number };

/** Strings in either quote, comments, punctuation and bare words. A quote that never closes is a token by itself. */
const token = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\/\/[^\n]*|\/\*.*?(?:\*\/|$)|[^\s{}[\],:"]+|\S/gs;

/** Splits JSON as models write it, leaving out comments. */
export function* jsonTokens(text: string, from = 0): Generator<Token> {
  const pattern = new RegExp(token);
  pattern.lastIndex = from;
  for (const { 0: match, index } of text.matchAll(pattern)) {
    if (!/^\/[/*]/.test(match)) yield { text: match, end: index + match.length };
  }
}
