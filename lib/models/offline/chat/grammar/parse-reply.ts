import type { Context, Request } from "../request";
import { answerQuestion } from "./conversion/follow-up";
import { readPhrase } from "./conversion/read-phrase";
import { followUpCircle } from "./parse-circle";
import { followUpWeather } from "./parse-weather";

/** The waiting requests, if the message answers what they were asked. */
export function parseReply(text: string, { waiting, now }: Context): Request[] {
  const answered = waiting.map((request): Request[] => {
    if (request.kind === "weather") return followUpWeather(text, request, now);
    if (request.kind === "circle") return request.radius === null ? followUpCircle(text) : [];
    const conversion = request.kind === "conversion" && answerQuestion(request, readPhrase(text, now));
    return conversion ? [conversion] : [];
  });
  if (answered.every((requests) => requests.length === 0)) return [];
  return waiting.flatMap((request, at) => (answered[at]?.length ? answered[at] : [request]));
}
