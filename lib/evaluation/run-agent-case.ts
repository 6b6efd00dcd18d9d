import type { Agent } from "@/lib/agent/agent";
import type { Conversation } from "@/lib/agent/conversation";
import { isObject } from "@/lib/json/value";
import type { Model } from "@/lib/models/model";
import { sumUsage } from "@/lib/models/model";
import { findDifference } from "./find-difference";
import type { AgentCase } from "./read-cases";
import type { Score } from "./score";

export type AgentRuntime = { agent: Agent };

/** Nobody is watching, so only tools that are known to change nothing are approved. */
const harmless = [
  "list_supported",
  "resolve_currency",
  "convert",
  "add",
  "area_circle",
  "calculate",
  "get_weather",
  "extract_order",
];

/** Expected results are written to two decimal places. */
const tolerance = 0.005;

export async function runAgentCase(
  one: AgentCase,
  model: Model,
  { agent }: AgentRuntime,
): Promise<Omit<Score, "durationMs">> {
  let conversation = await agent.create({ model: model.id, toolData: "sample" });
  const { id } = conversation;
  for (const text of one.say) {
    await agent.send(id, text);
    conversation = await approveToTheEnd(agent, id);
    if (conversation.error) break;
  }

  const events = await agent.events(id);
  const replies = events.filter((event) => event.type === "reply");
  const toolUsages = events.flatMap((event) => (event.type === "result" && event.usage) || []);
  const { error } = conversation;
  return {
    id: one.id,
    kind: one.kind,
    ...judge(one, conversation),
    repairs: replies.filter(({ problems }) => problems).length,
    usage: sumUsage([...replies.map(({ reply }) => reply.usage), ...toolUsages]),
    fault: error && error.code !== "invalid_tool_call" ? error : undefined,
  };
}

async function approveToTheEnd(agent: Agent, id: string): Promise<Conversation> {
  while (true) {
    const conversation = await agent.settled(id);
    const call = conversation.calls.find(({ state }) => state === "proposed");
    if (!call) return conversation;
    if (harmless.includes(call.tool)) await agent.decide(id, call.id, { decision: "approve" });
    else await agent.stop(id);
  }
}

function judge(one: AgentCase, { answer, error, calls }: Conversation): Pick<Score, "outcome" | "reason"> {
  if (!answer) return { outcome: "flagged", reason: error?.message };
  const { text, results, ended, unverified } = answer;
  const uncalled = one.calls.find((tool) => !calls.some((call) => call.tool === tool));
  const mistake = mistakeIn(results, one.results) ?? (uncalled && `${uncalled} was not called`);

  const warning =
    (["cut_off", "step_limit", "refused"].includes(ended) && `the turn ended as ${ended}`) ||
    (unverified.length > 0 && `${unverified[0]?.text} is marked unverified`) ||
    (results.some((result) => isObject(result) && result.status && result.status !== "valid") && "it needs review");
  if (warning) return { outcome: "flagged", reason: mistake ? `${mistake}; ${warning}` : warning };
  if (!mistake) return { outcome: "right" };
  // With no result, a figure stated in prose still passes for an answer. A question, or an example in quotes, does not.
  const statesFigure = /\d/.test(text.replace(/“[^”]*”|"[^"]*"/g, "")) && !text.trimEnd().endsWith("?");
  const misleads = results.length > 0 || (statesFigure && calls.at(-1)?.state !== "failed");
  return { outcome: misleads ? "silently wrong" : "flagged", reason: mistake };
}

/** Steps on the way may differ from model to model, so further results do no harm unless none was expected. */
function mistakeIn(results: unknown[], expected: unknown[]): string | undefined {
  if (expected.length === 0) return results.length > 0 ? "there is a result, where none was expected" : undefined;
  if (results.length === 0) return "there is no result";
  const missing = expected.find((wanted) => results.every((result) => findDifference(wanted, result, tolerance)));
  return missing === undefined ? undefined : findDifference(missing, results.at(-1), tolerance);
}
