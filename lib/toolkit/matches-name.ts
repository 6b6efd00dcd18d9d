/** `*` in the pattern stands for any run of characters. */
export function matchesName(pattern: string, name: string): boolean {
  if (pattern === "*") return true;
  if (!pattern.includes("*")) return pattern === name;
  const literals = pattern.split("*").map((literal) => literal.replace(/[^\w]/g, "\\$&"));
  return new RegExp(`^${literals.join(".*")}$`).test(name);
}

/** Exclude wins. */
export function isIncluded(
  { include = ["*"], exclude = [] }: { include?: string[]; exclude?: string[] },
  name: string,
) {
  const matches = (pattern: string) => matchesName(pattern, name);
  return include.some(matches) && !exclude.some(matches);
}
