import { type ModelReply, type ReplyPart, textOf } from "../model";
import { redactReply } from "../redact";
import type { Plan } from "../request/plan-request";
import { unwrapRoot } from "../structured/wrap-root";
import type { Ending } from "./read-ending";
import { splitThinking } from "./thinking";
import { readWrittenCalls } from "./written-calls";

type Given = { parts: ReplyPart[]; ending: Ending; plan: Plan; secrets: string[] };

/** Evens out the providers' habits, so that callers meet one kind of reply. */
export function tidyParts(given: Given): Pick<ModelReply, "parts" | "finish" | "finishDetail"> {
  const { ending, plan, secrets } = given;
  const received: ReplyPart[] = ending.generation ? [{ type: "text", text: ending.generation }] : given.parts;
  const offered = plan.options.tools?.map(({ name }) => name) ?? [];
  const mayHideCalls = offered.length > 0 && ending.finish === "stop" && !hasCalls(received);
  const parts = received
    .flatMap(splitThinking)
    .flatMap((part) => (mayHideCalls ? readWrittenCalls(part, offered) : part))
    // Reasoning without text still matters when it carries a signature or encrypted content.
    .filter(
      (part) => part.type === "tool-call" || part.text !== "" || (part.type === "reasoning" && part.providerMetadata),
    )
    .map((part) => (part.type === "text" && plan.output?.wrapped ? { ...part, text: unwrapRoot(part.text) } : part))
    .map((part) =>
      part.type === "tool-call"
        ? { ...part, tool: redactReply(part.tool, secrets), rawArguments: redactReply(part.rawArguments, secrets) }
        : { ...part, text: redactReply(part.text, secrets) },
    );

  // Several servers say "stop" after a tool call, and some say "tool_calls" after none.
  const finish = ending.finish === "stop" && hasCalls(parts) ? "tool_calls" : ending.finish;
  const detail = ending.detail ?? (finish === "refusal" ? textOf(parts) : "");
  return { parts, finish, ...(detail && { finishDetail: redactReply(detail, secrets) }) };
}

function hasCalls(parts: ReplyPart[]): boolean {
  return parts.some(({ type }) => type === "tool-call");
}
