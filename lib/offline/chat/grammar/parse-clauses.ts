import { type Context, RESULT, type Request } from "../request";
import { followUp } from "./conversion/follow-up";
import { parseConversions } from "./conversion/parse-conversions";
import { readPhrase } from "./conversion/read-phrase";
import { toCurrency } from "./conversion/to-currency";
import { parseArithmetic } from "./parse-arithmetic";
import { followUpCircle, parseCircle } from "./parse-circle";
import { parseCurrencyQuestion } from "./parse-currency-question";
import { followUpWeather, parseWeather } from "./parse-weather";
import { PARTLY_UNDERSTOOD } from "./remarks";
import { withoutCourtesy } from "./words";

const JOINT = /(?<=[,;.?!] )|(?<= )(?=(?:and|also) )/i;
const MOST_CLAUSES_IN_A_REQUEST = 8;

/**
 * Sums, circles and the weather have strict grammars, which take the longest run of clauses that they can.
 * A conversion is often spread over a story, so it is read from whatever is left.
 */
export function parseClauses(text: string, context: Context): Request[] {
  const clauses = text.split(JOINT);
  const requests: Request[] = [];
  let story = "";
  const current = () => (requests.length > 0 ? { ...context, last: requests.at(-1), hasResult: true } : context);
  const readStory = () => {
    const read = parseStory(story.trim(), current());
    const isLeftOver =
      requests.length > 0 && /\d|\b(?:what|how|who|why|tell|book|send|find|write)\b/i.test(withoutCourtesy(story));
    requests.push(...(read.length === 0 && isLeftOver ? [PARTLY_UNDERSTOOD] : read));
    story = "";
  };

  for (let from = 0; from < clauses.length; ) {
    const run = longestRun(
      clauses.slice(from, from + MOST_CLAUSES_IN_A_REQUEST),
      story === "" ? current() : context,
      story !== "",
    );
    if (run) {
      readStory();
      requests.push(...run.requests);
    } else story += clauses[from];
    from += run?.length ?? 1;
  }
  readStory();
  return requests;
}

function longestRun(clauses: string[], { now, last }: Context, isMidStory: boolean) {
  for (let length = clauses.length; length > 0; length--) {
    const text = clauses
      .slice(0, length)
      .join("")
      .replace(/[ ,;]+$/, "");
    const single =
      parseCircle(text) ?? parseCurrencyQuestion(text) ?? parseArithmetic(text, last?.kind === "arithmetic");
    // "Plus 5" and "2 x 20" in the middle of a story are part of the story.
    const isAside =
      isMidStory &&
      single?.kind === "arithmetic" &&
      !/\b(?:what|how|calculate|compute|add|multiply|divide|double|halve)/i.test(text);
    const requests = single && !isAside ? [single] : parseWeather(text, now);
    if (requests.length > 0) return { requests, length };
  }
  return undefined;
}

function parseStory(text: string, context: Context): Request[] {
  const { now, last } = context;
  if (withoutCourtesy(text) === "") return [];
  const phrase = readPhrase(text, now);
  const conversions = parseConversions(phrase, now);
  const isWhole = conversions.length > 0 && conversions.every(({ base, quote }) => base && quote);
  const keepsAmount =
    last?.kind === "conversion" &&
    /^(?:and |what about |how about )+(?:from C to|C and|C ,|C or) C\b/.test(phrase.shape);
  if (isWhole && !keepsAmount) {
    const worked = conversions.some(({ doubt }) => doubt?.about === "amount") && workOutAmount(text, context);
    return worked || conversions;
  }

  if (last?.kind === "weather" && phrase.money.length === 0) return followUpWeather(text, last, now);
  if (last?.kind === "circle" && phrase.money.length === 0) return followUpCircle(text);
  const followed = followUp(phrase, context);
  return followed.length > 0 ? followed : conversions;
}

/** "15% of 80 dollars in euros" is a sum and then a conversion. */
function workOutAmount(text: string, { now }: Context): Request[] | undefined {
  const [, sum = "", target = ""] = /^(?:convert )?(.+) ((?:in|into|to) .+)$/i.exec(withoutCourtesy(text)) ?? [];
  const arithmetic = parseArithmetic(sum, false);
  const phrase = readPhrase(sum, now);
  const [money] = phrase.money;
  if (!arithmetic || !money) return undefined;
  const base = toCurrency(money, { phrase, role: "base" });
  const conversions = followUp(readPhrase(`that ${target}`, now), { now, hasResult: true, waiting: [] });
  return conversions.length > 0
    ? [arithmetic, ...conversions.map((one) => ({ ...one, amount: RESULT, base }) as const)]
    : undefined;
}
