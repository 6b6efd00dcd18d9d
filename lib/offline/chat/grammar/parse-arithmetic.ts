import type { Arithmetic } from "../request";
import { toTemplate } from "./to-template";
import { anyOf } from "./words";

const OPENER = anyOf(`what(?:'?s| is| are| does| do (?:you|i) get (?:if|when) (?:you|i))?, how (?:much|many) is,
  calculate, compute, evaluate, solve, work out, find, do`);
const ASKING = new RegExp(`^(?:${OPENER}\\b:? ?)+(?:the (?:result|value) of |the )?`);
const TRAILING = / ?(?:=|\b(?:equals?(?: to)?|is|makes?|together|up|comes? to))(?: what| how much)?$/;

const X = "(-?[\\d.]+|result|pi|\\([^()]*\\))";
const LIST = "((?:-?[\\d.]+|result)(?:(?: ,| and| , and) (?:-?[\\d.]+|result))+)";
const items = (list = "") => list.split(/ (?:, and|,|and) /);

/** Spoken forms, in the order in which they are turned into signs. */
const REWRITES: [pattern: string, replacement: string | ((match: string, ...groups: string[]) => string)][] = [
  ["\\b(?:percent|per cent)\\b", "%"],
  ["\\b(?:negative |(?<=^|[(*/+] ?)minus )|(?<=^|[a-z(*/+] )- (?=\\d)(?<!result - |pi - )", "-"],
  [`(?:the )?square root of ${X}|(?:sqrt|√) ?(?:of )?${X}`, (_, a, b) => `sqrt(${a ?? b})`],
  [`(?:the )?cube root of ${X}`, "cbrt($1)"],
  [`(?:the )?(?:average|mean) of ${LIST}`, (_, list) => `(${items(list).join(" + ")}) / ${items(list).length}`],
  [
    `^(?:add(?: up| together)?|sum(?: up| of)?|total(?: of)?) ${LIST}|^${LIST} added`,
    (_, a, b) => items(a ?? b).join(" + "),
  ],
  [`(?:the )?sum of ${LIST}`, (_, list) => `(${items(list).join(" + ")})`],
  [`(?:the )?(?:product of|^multiply) ${LIST}`, (_, list) => items(list).join(" * ")],
  [`(?:the )?difference between ${X} and ${X}`, "abs($1 - $2)"],
  [`^add ${X} % to ${X}$`, "$2 + $1 %"],
  [`^add ${X} to ${X}`, (_, a, b) => (b === "result" ? `${b} + ${a}` : `${a} + ${b}`)],
  [`^(?:subtract|take(?: away)?) ${X} (?:away )?from ${X}`, "$2 - $1"],
  [`^(multiply|divide) (?:${X} )?by\\b`, (_, verb, a) => `${a ?? "result"} ${verb === "divide" ? "/" : "*"}`],
  [
    `^split ${X} (?:between|among|by|into) ${X}(?: people| ways)?|^split ${X} ${X} ways`,
    (_, a, b, c, d) => `${a ?? c} / ${b ?? d}`,
  ],
  [`^(?:add|plus) ${X}( %)?$`, (_, a, share) => `result + ${a}${share ?? ""}`],
  [`^(?:subtract|take away) ${X}$`, "result - $1"],
  ["^(?=times |divided by |multiplied by )", "result "],
  [`^(increase|decrease|reduce) ${X} by ${X}`, (_, verb, a, b) => `${a} ${verb === "increase" ? "+" : "-"} ${b}`],
  [`^(?:%|percentage) of ${X} is ${X}$`, "$2 / $1 * 100"],
  [`^${X} (?:is what|as a) (?:%|percentage) of ${X}$`, "$1 / $2 * 100"],
  [`${X} % off (?:of )?${X}`, "$2 * (1 - $1 / 100)"],
  [`(?:an? )?${X} % (?:of|(?:tip|tax|vat) (?:on|for|of)) (?:an? )?${X}(?: bill)?`, "$1 / 100 * $2"],
  [`${X} ([-+]|plus|minus) ${X} %(?: (?:tip|tax|vat))?$`, "$1 * (1 $2 $3 / 100)"],
  [`\\b(double|twice|triple) ${X}`, (_, verb, a) => `${a} * ${verb === "triple" ? 3 : 2}`],
  [
    `\\b(?:a )?(half|halve|third|quarter) (?:of )?${X}`,
    (_, part, a) => `${a} / ${part === "third" ? 3 : part === "quarter" ? 4 : 2}`,
  ],
  [`^square ${X}|(?:the )?square of ${X}`, (_, a, b) => `${a ?? b} ^ 2`],
  ["\\bsquared\\b", "^ 2"],
  ["\\bcubed\\b", "^ 3"],
  ["\\b(?:raised )?to the power(?: of)?\\b|\\*\\*", "^"],
  ["\\b(?:plus|added to)\\b", "+"],
  ["\\b(?:minus|less|take away)\\b", "-"],
  ["\\b(?:times|multiplied by|x)\\b|[×·]", "*"],
  ["\\b(?:divided by|over)\\b|÷", "/"],
  ["\\bmodulo\\b", "mod"],
];
const PATTERNS = REWRITES.map(([pattern, replacement]) => [new RegExp(pattern, "g"), replacement] as const);

const FUNCTION = "(?:sqrt|cbrt|abs|floor|ceil|round|exp|ln|log|sin|cos|tan)";
const TOKEN = new RegExp(`\\d+(?:\\.\\d+)?|${FUNCTION}|result|pi|mod|\\S`, "g");

/** `isExpected` says that a bare "24/7" or "555-1234" is meant as a sum here. */
export function parseArithmetic(text: string, isExpected: boolean): Arithmetic | undefined {
  const template = toTemplate(text);
  if (!template) return undefined;
  const isAsked = isExpected || ASKING.test(template) || TRAILING.test(template);
  if (/\d{4}-\d\d-\d\d|\d[-/]\d+[-/]\d{4}/.test(text) || (!isAsked && /^\d+(?:[-/]\d+)+\W*$/.test(text.trim())))
    return undefined;

  let spoken = template.replace(ASKING, "").replace(TRAILING, "");
  for (const [pattern, replacement] of PATTERNS) {
    spoken =
      typeof replacement === "string" ? spoken.replace(pattern, replacement) : spoken.replace(pattern, replacement);
  }
  const tokens = spoken.match(TOKEN) ?? [];
  return isExpression(tokens) ? { kind: "arithmetic", expression: join(tokens) } : undefined;
}

/** Operands and operators take turns, and something is done to them. Brackets are the tool's to check. */
function isExpression(tokens: string[]): boolean {
  const kinds = tokens.map((token) =>
    /^(?:\d|result$|pi$)/.test(token)
      ? "n"
      : /^(?:[*/^]|mod)$/.test(token)
        ? "*"
        : token.length > 1
          ? "f"
          : /[-+()%]/.test(token)
            ? token
            : "?",
  );
  const operand = "(?:[-(]|f\\()*n[)%]*";
  const pattern = kinds
    .join("")
    .replace(/(?<=[n)])\(/g, "*(")
    .replace(/%(?=n)/g, "*");
  return new RegExp(`^${operand}(?:[-+*]${operand})*$`).test(pattern) && /f|[n)%][-+*]/.test(pattern);
}

function join(tokens: string[]): string {
  return tokens
    .join(" ")
    .replace(/(?<=^|[-+*/^(] )- /g, "-")
    .replace(new RegExp(`(?<=\\(|${FUNCTION}) | (?=[)%])`, "g"), "");
}
