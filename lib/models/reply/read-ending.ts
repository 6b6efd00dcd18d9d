import type { JSONObject, LanguageModelV4StreamPart, LanguageModelV4Usage } from "@ai-sdk/provider";
import type { Issue } from "@/lib/errors";
import { isObject } from "@/lib/json/value";
import { FaultError } from "../faults/read-fault";
import type { ModelReply } from "../model";

export type Ending = {
  finish: Exclude<ModelReply["finish"], "tool_calls">;
  detail?: string;
  /** What the provider threw away, where it says. */
  generation?: string;
  usage?: LanguageModelV4Usage;
  doubts?: Issue[];
  /** A gateway's `reasoning_details`, which must go back with the reply. */
  gateway?: JSONObject;
};

export function readEnding(part: Extract<LanguageModelV4StreamPart, { type: "finish" }>): Ending {
  const { finishReason, usage, providerMetadata } = part;
  const { unified, raw } = finishReason;
  if (raw && /MALFORMED_FUNCTION_CALL|UNEXPECTED_TOOL_CALL/.test(raw)) {
    return { finish: "malformed", detail: String(providerMetadata?.google?.finishMessage ?? raw), usage };
  }
  if (unified === "interrupted" || unified === "error" || raw === "error") throw new FaultError("cut_off");
  if (unified === "length") return { finish: "length", usage };
  if (unified === "content-filter") {
    const details = providerMetadata?.anthropic?.stopDetails;
    const explanation = isObject(details) && typeof details.explanation === "string" ? details.explanation : undefined;
    return { finish: "refusal", detail: explanation, usage };
  }
  const doubts = providerMetadata?.offline?.doubts as Issue[] | undefined;
  return { finish: "stop", usage, doubts, gateway: providerMetadata?.gateway };
}
