import { restoreNames } from "../adapt/argument-names";
import { stampThinking } from "../adapt/reasoning";
import { type ModelReply, type ReplyPart, textOf } from "../model";
import { redactReply } from "../redact";
import type { Plan } from "../request/plan-request";
import { unwrapRoot } from "../structured/wrap-root";
import type { Ending } from "./read-ending";
import { splitThinking } from "./thinking";
import { hasUnreadCall, readWrittenCalls } from "./written-calls";

type Given = { parts: ReplyPart[]; ending: Ending; plan: Plan; secrets: string[] };

/** Evens out the providers' habits, so that callers meet one kind of reply. */
export function tidyParts(given: Given): Pick<ModelReply, "parts" | "finish" | "finishDetail"> {
  const { ending, plan, secrets } = given;
  const { tools } = plan.adapted;
  const received: ReplyPart[] = ending.generation ? [{ type: "text", text: ending.generation }] : given.parts;
  const mayHideCalls = tools.length > 0 && plan.wire !== "offline" && ending.finish === "stop" && !hasCalls(received);
  const parts = [...signaturesOf(ending, secrets), ...received]
    .flatMap(splitThinking)
    .flatMap((part) => (mayHideCalls ? readWrittenCalls(part, tools) : part))
    // Reasoning without text still matters when it carries a signature or encrypted content.
    .filter(
      (part) => part.type === "tool-call" || part.text !== "" || (part.type === "reasoning" && part.providerMetadata),
    )
    .map((part) => asAsked(part, plan))
    .map((part) =>
      part.type === "tool-call"
        ? { ...part, tool: redactReply(part.tool, secrets), rawArguments: redactReply(part.rawArguments, secrets) }
        : { ...part, text: redactReply(part.text, secrets) },
    );

  if (mayHideCalls && !hasCalls(parts) && hasUnreadCall(textOf(parts), tools)) {
    return { parts, finish: "malformed", finishDetail: "it was written as text, and not made as a call" };
  }
  // Several servers say "stop" after a tool call, and some say "tool_calls" after none.
  const finish = ending.finish === "stop" && hasCalls(parts) ? "tool_calls" : ending.finish;
  const detail = ending.detail ?? (finish === "refusal" ? textOf(parts) : "");
  return { parts, finish, ...(detail && { finishDetail: redactReply(detail, secrets) }) };
}

function signaturesOf({ gateway }: Ending, secrets: string[]): ReplyPart[] {
  if (!gateway) return [];
  const providerMetadata = { gateway: JSON.parse(redactReply(JSON.stringify(gateway), secrets)) };
  return [{ type: "reasoning", text: "", providerMetadata }];
}

/** Undoes what was adapted on the way out. */
function asAsked(part: ReplyPart, { output, adapted: { aliases, thinkingDigest } }: Plan): ReplyPart {
  if (part.type === "text") return output?.wrapped ? { ...part, text: unwrapRoot(part.text) } : part;
  if (part.type === "reasoning") return thinkingDigest ? stampThinking(part, thinkingDigest) : part;
  const names = aliases.get(part.tool);
  return names ? { ...part, rawArguments: restoreNames(part.rawArguments, names) } : part;
}

function hasCalls(parts: ReplyPart[]): boolean {
  return parts.some(({ type }) => type === "tool-call");
}
