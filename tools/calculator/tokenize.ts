export type Token = { text: string; position: number };

const spellings = new Map([
  ["**", "^"],
  ["×", "*"],
  ["·", "*"],
  ["x", "*"],
  ["of", "*"],
  ["÷", "/"],
  ["−", "-"],
  ["–", "-"],
  ["π", "pi"],
]);

// A number, a name (a lone x is multiplication, as in 3x4), or any other character.
const token = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z]{2,}\d*|\*\*|\S/giu;

export function tokenize(expression: string): Token[] {
  return [...expression.matchAll(token)].map((match) => {
    const text = match[0].toLowerCase();
    return { text: spellings.get(text) ?? text, position: match.index + 1 };
  });
}
