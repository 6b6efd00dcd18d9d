/** A regular expression's source that matches any of the space-separated words, whole. `_` stands for a space. */
export function anyOf(words: string): string {
  const choices = words.trim().split(/\s+/).join("|").replaceAll("_", " ");
  return `(?<![\\p{L}\\d])(?:${choices})(?!\\p{L})`;
}

/** A case-blind expression into which lists of words can be spliced. Line breaks and their indents are only layout. */
export function pattern({ raw }: TemplateStringsArray, ...parts: string[]): RegExp {
  return new RegExp(String.raw({ raw: raw.map((piece) => piece.replace(/\n */g, "")) }, ...parts), "iu");
}

export function everywhere(expression: RegExp): RegExp {
  return new RegExp(expression, `${expression.flags}g`);
}
