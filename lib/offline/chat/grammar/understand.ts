import { type Context, RESULT, type Request } from "../request";
import { answerQuestion } from "./conversion/follow-up";
import { readPhrase } from "./conversion/read-phrase";
import { isOrder } from "./is-order";
import { followUpCircle } from "./parse-circle";
import { parseClauses } from "./parse-clauses";
import { followUpWeather } from "./parse-weather";
import { answerSmallTalk, NOT_AN_ANSWER, NOT_UNDERSTOOD, PARTLY_UNDERSTOOD, TOO_LONG } from "./remarks";
import { tidy } from "./tidy";
import { isYes, withoutCourtesy } from "./words";

// Anything longer is a document, not a request; the grammar's patterns are not written for one.
const LONGEST_REQUEST = 1200;
const MOST_REQUESTS = 20;
const AGAIN = /^(?:(?:(?:try|do|run) (?:it |that )?)?again|retry|one more time)$/i;
const THEN = /[,;.?!]? (?:and )?(?:then|after that),? |,? and (?=back\b)/i;

/** What a message asks for, in the order in which it should be done. Never empty. */
export function understand(message: string, context: Context): Request[] {
  if (isOrder(message)) return [{ kind: "order" }, ...conversionOfTotal(message, context)];
  if (message.length > LONGEST_REQUEST) return [TOO_LONG];
  const text = tidy(message);

  const { last, waiting } = context;
  if (AGAIN.test(withoutCourtesy(text)) && (last?.kind === "conversion" || last?.kind === "weather")) return [last];
  const smallTalk = answerSmallTalk(text);
  if (smallTalk && !(isYes(text) && waiting.length > 0)) return [smallTalk];

  const reply = parseReply(text, context);
  const requests = reply.length > 0 ? reply : parseSteps(text, context);
  if (requests.length > MOST_REQUESTS) return [...requests.slice(0, MOST_REQUESTS), PARTLY_UNDERSTOOD];
  return requests.length > 0 ? requests : [waiting.length > 0 ? NOT_AN_ANSWER : NOT_UNDERSTOOD];
}

/** "Then" starts a new step only where what comes before it is a whole request. */
function parseSteps(text: string, context: Context): Request[] {
  const then = THEN.exec(text);
  const first = then ? parseClauses(text.slice(0, then.index), context) : [];
  const last = first.at(-1);
  if (!then || !last || (last.kind === "conversion" && !last.quote)) return parseClauses(text, context);
  const rest = parseSteps(text.slice(then.index + then[0].length), { ...context, last, hasResult: true });
  return [...first, ...(rest.length > 0 ? rest : [PARTLY_UNDERSTOOD])];
}

/** An order may end in "Convert the total to euros." */
function conversionOfTotal(message: string, context: Context): Request[] {
  const lastSentence =
    message
      .slice(-120)
      .trim()
      .split(/[.!?]\s|\n/)
      .at(-1) ?? "";
  const requests = parseClauses(tidy(lastSentence), { ...context, last: { kind: "order" }, hasResult: true });
  return requests.filter((request) => request.kind === "conversion" && request.amount === RESULT);
}

/** The waiting requests, if the message answers what they were asked. */
function parseReply(text: string, { waiting, now }: Context): Request[] {
  const answered = waiting.map((request): Request[] => {
    if (request.kind === "weather") return followUpWeather(text, request, now);
    if (request.kind === "circle") return request.radius === null ? followUpCircle(text) : [];
    const conversion = request.kind === "conversion" && answerQuestion(request, readPhrase(text, now));
    return conversion ? [conversion] : [];
  });
  if (answered.every((requests) => requests.length === 0)) return [];
  return waiting.flatMap((request, at) => (answered[at]?.length ? answered[at] : [request]));
}
