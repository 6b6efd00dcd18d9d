import { RE2JS } from "re2js";

/** The white space on which RE2 and JavaScript disagree, for `\s` and `.`. */
const disputed = /[^\S \t\n\f]/;

/**
 * A schema's `pattern`, matched in linear time where RE2 can. Lookarounds and backreferences need JavaScript's own
 * engine, so call `test` under a time limit. Throws if the pattern is not a regular expression.
 */
export function compilePattern(pattern: string): { test(text: string): boolean; toString(): string } {
  // Schemas in the wild escape characters that Unicode mode does not allow to be escaped.
  const native = attempt(() => new RegExp(pattern, "u")) ?? new RegExp(pattern);
  const linear = attempt(() => RE2JS.compile(RE2JS.translateRegExp(pattern)));
  return {
    test: (text) => (linear && !disputed.test(text) ? linear.test(text) : native.test(text)),
    // Ajv tells patterns apart by this.
    toString: () => pattern,
  };
}

function attempt<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}
