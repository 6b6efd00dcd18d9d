import { isDeepStrictEqual } from "node:util";
import type { ValidCall } from "@/lib/approvals/propose";
import { createId } from "@/lib/create-id";
import { describeIssues } from "@/lib/errors";
import { parseModelJson } from "@/lib/json/parse-model-json";
import { coerce } from "@/lib/json/schema/coerce";
import { isObject } from "@/lib/json/value";
import { limits } from "@/lib/limits";
import type { ModelReply, ReplyPart } from "@/lib/models/model";
import type { InstalledTool } from "@/lib/toolkit/install/install-tool";
import { catalogueToolName } from "@/lib/toolkit/tool";
import type { Reply } from "../log/events";
import type { Turn } from "../log/turn";
import { catalogueInput } from "../prompt/tool-catalogue";

export type Review = Pick<Reply, "calls" | "problems" | "picked"> & {
  valid: ValidCall[];
  /** All that is wrong is that the model asked again for what was just rejected. */
  onlyRepeatsRejected: boolean;
};

type Scope = { tools: InstalledTool[]; turn: Turn };

type Finding = {
  callId: string;
  input: unknown;
  valid?: ValidCall;
  picked?: string[];
  problem?: string;
  repeatsRejected?: true;
};

/** Checks each call before any becomes a card. One bad call sends the whole reply back, so the cards appear together. */
export function reviewReply(reply: ModelReply, scope: Scope): Review {
  const asked = reply.parts.filter((part) => part.type === "tool-call");
  if (asked.length > limits.callsPerReply) return refuseAll(asked.length);

  const findings = asked.map((part) => reviewCall(part, scope));
  const problems = findings.flatMap(({ problem }) => problem ?? []);
  if (reply.finish === "malformed") {
    problems.push(`Your tool call could not be read (${reply.finishDetail ?? "no reason given"}). Send it again.`);
  }

  if (problems.length > 0) {
    const held = "Not run, because another call in the same reply was invalid. Send it again with the corrected one.";
    const calls = findings.map(({ callId, input, problem = held }) => {
      return { callId, input, told: { type: "error-text", value: problem } as const };
    });
    return {
      calls,
      problems,
      valid: [],
      onlyRepeatsRejected: findings.filter(({ repeatsRejected }) => repeatsRejected).length === problems.length,
    };
  }

  const picked = findings.flatMap((finding) => finding.picked ?? []);
  return {
    calls: findings.map(({ callId, input, picked: names }) => {
      return { callId, input, told: names && { type: "text", value: `You can now call: ${names.join(", ")}` } };
    }),
    picked: picked.length > 0 ? picked : undefined,
    valid: findings.flatMap(({ valid }) => valid ?? []),
    onlyRepeatsRejected: false,
  };
}

/** Providers want a result for every call. Only the first gives the reason, so that the request stays small. */
function refuseAll(count: number): Review {
  const problem =
    `The reply has ${count.toLocaleString("en")} tool calls, over the limit of ${limits.callsPerReply} for one reply, ` +
    "so none was run. Send fewer at a time.";
  const calls = Array.from({ length: count }, (_, index) => {
    const told = { type: "error-text", value: index === 0 ? problem : "Not run." } as const;
    return { callId: createId("call"), input: {}, told };
  });
  return { calls, problems: [problem], valid: [], onlyRepeatsRejected: false };
}

function reviewCall({ tool: name, rawArguments }: Extract<ReplyPart, { type: "tool-call" }>, scope: Scope): Finding {
  const callId = createId("call");
  const parsed = parseModelJson(rawArguments.trim() || "{}", { prose: false });
  // Providers accept only an object as a past call's arguments.
  const given = { callId, input: parsed.ok && isObject(parsed.value) ? parsed.value : {} };
  if (name === catalogueToolName) return { ...given, ...reviewPick(given.input, scope) };

  const tool = scope.tools.find((one) => one.name === name);
  if (!tool) return { ...given, problem: unknownTools([name], scope) };
  if (!parsed.ok) return { ...given, problem: `The arguments of ${name} are not valid JSON. ${parsed.message}` };

  const { value, notes: coercions } = coerce(parsed.value ?? {}, tool.input.json);
  const checked = tool.check(value);
  if (!checked.ok)
    return { ...given, problem: `The arguments of ${name} are invalid. ${describeIssues(checked.issues)}` };

  const input = checked.value;
  const rejected = scope.turn.calls.filter(({ state, proposal }) => state === "rejected" && proposal.tool === name);
  if (rejected.some((call) => isDeepStrictEqual(call.input, input))) {
    return {
      ...given,
      repeatsRejected: true,
      problem: `This exact call of ${name} was just rejected. Answer without it.`,
    };
  }
  return { callId, input, valid: { callId, tool, input, rawArguments, coercions } };
}

function reviewPick(input: unknown, scope: Scope): Pick<Finding, "picked" | "problem"> {
  const checked = catalogueInput.validate(coerce(input, catalogueInput.json).value);
  if (!checked.ok)
    return { problem: `The arguments of ${catalogueToolName} are invalid. ${describeIssues(checked.issues)}` };
  const unknown = checked.value.names.filter((name) => !scope.tools.some((tool) => tool.name === name));
  return unknown.length > 0 ? { problem: unknownTools(unknown, scope) } : { picked: checked.value.names };
}

function unknownTools(names: string[], { tools }: Scope): string {
  const known = tools.map(({ name }) => name).join(", ") || "none";
  return `There is no tool named ${names.map((name) => JSON.stringify(name)).join(" or ")}. The tools are: ${known}.`;
}
