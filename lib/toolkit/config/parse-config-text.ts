import { type ParseError, parse, printParseErrorCode, visit } from "jsonc-parser";
import { AppError } from "@/lib/errors";
import { isExactNumber, toNumber } from "@/lib/json/exact-number";
import { toPointer, valueAt } from "@/lib/json/pointer";

const mends: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  CommaExpected: "a comma is missing before this",
  ColonExpected: "a colon is missing",
  ValueExpected: "a value is missing",
  PropertyNameExpected: "a key in double quotes is expected",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "the JSON has ended; remove what follows it",
  UnexpectedEndOfString: "a closing quote is missing",
  UnexpectedEndOfComment: "a closing */ is missing",
  InvalidEscapeCharacter: "write each backslash twice",
  InvalidUnicode: "write each backslash twice",
  InvalidSymbol: "this is not JSON; remove it or, if it is a key or text, put it in plain double quotes",
};

/** JSON as editors' settings have it: comments and trailing commas are allowed. An empty file says nothing. */
export function parseConfigText(file: string, text: string): unknown {
  function refuse(offset: number, mend: string): never {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
    throw new AppError("invalid", `${file}: the JSON is broken at ${place}: ${mend}.`);
  }

  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first) refuse(first.offset, mends[printParseErrorCode(first.error)] ?? "this is not a JSON value");

  // Of two "policies", the first would be dropped without a word.
  const keysOfOpenObjects: Set<string>[] = [];
  visit(text, {
    onObjectBegin: () => void keysOfOpenObjects.push(new Set()),
    onObjectEnd: () => void keysOfOpenObjects.pop(),
    onObjectProperty(key, offset) {
      if (key === "__proto__") refuse(offset, '"__proto__" cannot be a key; rename it');
      if (keysOfOpenObjects.at(-1)?.has(key)) refuse(offset, `"${key}" is there twice; merge the two`);
      keysOfOpenObjects.at(-1)?.add(key);
    },
    // A rule about a 64-bit id must not be about its rounded neighbour. As text, its digits are all compared.
    onLiteralValue(literal, offset, length, _line, _column, pathOf) {
      const [path, written] = [pathOf(), text.slice(offset, offset + length)];
      const isNamedByRule = path[0] === "policies" && (path[4] === "equals" || path[4] === "oneOf");
      if (!isNamedByRule || typeof literal !== "number" || !isExactNumber(toNumber(written))) return;
      Reflect.set(Object(valueAt(value, toPointer(path.slice(0, -1)))), String(path.at(-1)), written);
    },
  });
  return value === undefined ? {} : value;
}
