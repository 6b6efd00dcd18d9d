import { parseModelJson } from "@/lib/json/parse-model-json";
import { type ModelReply, textOf } from "@/lib/models/model";
import type { Grounds } from "./check-record";
import type { Verdict } from "./extraction";
import { judgeValue } from "./judge-value";
import { judgeWithoutPadding } from "./judge-without-padding";
import { refuseStatedNulls } from "./refuse-stated-nulls";

/** All four checks, in order. The first is here: that there is a whole answer, and that it parses. */
export function judgeReply({ reply, ...grounds }: Grounds & { reply: ModelReply }): Verdict {
  const fault = faultOf(reply);
  if (fault) return unanswered(fault, "failed");

  const parsed = parseModelJson(textOf(reply.parts));
  if (!parsed.ok) return unanswered(parsed.message, "failed");

  const { document, schema } = grounds;
  const judge = (value: unknown) =>
    refuseStatedNulls(judgeValue({ ...grounds, value, doubts: reply.doubts }), document.text);
  const verdict = schema.kind === "other" ? judge(parsed.value) : judgeWithoutPadding(parsed.value, judge);
  return { ...verdict, notes: [...parsed.notes.map((message) => ({ pointer: "", message })), ...verdict.notes] };
}

export function unanswered(message: string, parse: "failed" | "not_run"): Verdict {
  return {
    data: null,
    evidence: {},
    problems: [{ pointer: "", check: "parse", message }],
    checks: { parse, schema: "not_run", evidence: "not_run", rules: "not_run" },
    notes: [],
  };
}

function faultOf({ finish, finishDetail }: ModelReply): string | undefined {
  const detail = finishDetail ? `: ${finishDetail}` : ".";
  if (finish === "length") {
    return `The answer is truncated: ${finishDetail ?? "it was cut off at the model's limit on output length."}`;
  }
  if (finish === "refusal") return `The model refused to answer${detail}`;
  if (finish === "malformed") return `The provider threw the answer away as malformed${detail}`;
  return undefined;
}
