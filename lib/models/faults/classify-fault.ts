export type FaultKind =
  | "bad_key"
  | "quota"
  | "unknown_model"
  | "too_long"
  | "refused"
  | "no_route"
  | "malformed"
  | "rate_limit"
  | "server"
  | "unreachable"
  | "not_tls"
  | "certificate"
  | "timeout"
  | "cut_off";

const says = {
  malformed: /tool_use_failed|json_validate_failed|output_parse_failed|(failed to parse|error parsing) tool call/i,
  badKey:
    /API_KEY_INVALID|invalid_api_key|authentication_error|(invalid|incorrect) api.?key|api key (not valid|expired)/i,
  noCredit:
    /insufficient_quota|credit.balance|(spend|usage).limit|insufficient (credits|balance)|billing_(error|hard)/i,
  dailyLimit: /per.?day/i,
  tooLong:
    /context.?(length|window|size|limit)|prompt is too long|request.too.large|input token count|reduce the length|too many tokens/i,
  noModel:
    /model_not_found|model_decommissioned|not a valid model|(unknown|invalid|no such) model|not_found_error.*model/i,
  missing:
    /\bmodels?\b.{0,120}(not found|not exist|decommissioned|retired|no longer available)|no endpoints found for/i,
  noRoute:
    /(unexpected|unknown|invalid|unrecognized|no such) (request )?(endpoint|route|path|url)|not found|not allowed/i,
  slowDown: /rate.?limit|slow_down|RESOURCE_EXHAUSTED/i,
};

/**
 * The status alone misleads: Gemini's bad key is a 400, OpenAI's empty account a 429, and an error in a stream has none.
 * `text` is the error's codes and message.
 */
export function classifyFault({ status, text }: { status: number | undefined; text: string }): FaultKind {
  if (says.malformed.test(text)) return "malformed";
  if (status === 401 || says.badKey.test(text)) return "bad_key";
  if (status === 402 || says.noCredit.test(text)) return "quota";
  if (status === 413 || /request too large/i.test(text)) return "too_long";
  if (status === 429 || (status === undefined && says.slowDown.test(text))) {
    // Gemini says "exceeded your current quota" of its limit per minute too, but then names that limit.
    const isSpent = says.dailyLimit.test(text) || (/current quota/i.test(text) && !/per.?minute|retry/i.test(text));
    return isSpent ? "quota" : "rate_limit";
  }
  if (says.tooLong.test(text)) return "too_long";
  if (says.noModel.test(text) || says.missing.test(text)) return "unknown_model";
  // llama.cpp answers 500 when its chat template cannot take the request, which no retry changes.
  if (/jinja/i.test(text)) return "refused";
  if (status === 403) return "bad_key";
  if (status === 404 || status === 405) return "no_route";
  // LM Studio answers 200, with an error in the body, at any path that it does not know.
  if (status === undefined && says.noRoute.test(text)) return "no_route";
  if (status === undefined) return /invalid_request/.test(text) ? "refused" : "server";
  return status === 408 || status === 409 || (status >= 500 && status !== 501) ? "server" : "refused";
}
