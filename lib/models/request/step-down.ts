import type { Fault } from "../faults/read-fault";
import type { Plan } from "./plan-request";

/** What a server has refused: extras, ways of asking for JSON, single schemas, and parts of a history. */
export type Refusals = ReadonlySet<string>;

export type Extra = keyof typeof extras;

export type StepDown = {
  refused: string;
  /** What happens next, in words. */
  next: string;
  /** Whether it says something of the server, and so holds for later requests too. */
  lasts: boolean;
};

/** Parts of a request that it can do without, and how a server names each when it refuses it. */
const extras = {
  temperature: { named: /temperature/i, next: "Leaving the temperature out" },
  store: { named: /\bstore\b/, next: "Leaving out the store setting" },
  stream_options: { named: /stream_options|include_usage/, next: "Not asking for token counts" },
  reasoning: { named: /reasoning_content|\Wreasoning\W+ is (not |un)/, next: "Leaving out earlier reasoning" },
  "output-limit": {
    named: /max.?(completion|output|new)?.?tokens|in the (completion|output)/i,
    next: "Leaving the length of the reply to the server",
  },
  "stand-in": { named: /\/responses|responses api/i, next: "Using the Responses API" },
  stream: { named: /\bstream(ing)?\b/i, next: "Asking without streaming" },
  "stream-json": { named: /\bstream(ing)?\b/i, next: "Asking for JSON without streaming" },
};

/** Ever plainer forms of a history, each with the complaints that it answers. */
const plainerHistories = [
  { refused: "call-ids", named: [/(call|use).?id/i], needs: "tool-call", next: "Renaming earlier tool calls" },
  {
    refused: "signatures",
    named: [/signature|thinking|encrypted|reasoning/i],
    needs: "signature",
    next: "Leaving out earlier reasoning and its signatures",
  },
  {
    refused: "calls",
    named: [/signature|thinking|reasoning|\broles?\b/i, /(tool|function).?(call|use|result|response|config)/i],
    needs: "tool-call",
    next: "Telling of earlier tool calls in words",
  },
];

const namesFormat = /response.?format|schema|json.?(object|mode)|structured.?output|grammar|mime.?type|output_config/i;
/** How Anthropic, Gemini and OpenRouter refuse a format without naming it. */
const impliesFormat = /tool_choice|contains an invalid argument|requested parameters/i;
const blamesThisSchema =
  /invalid (json.?)?schema|schema (is|contains|conversion|produces|has)|keyword|reference|grammar|too (many|large|complex)|invalid argument|tool_choice/i;
const namesToolSchema = /schema|grammar|function.?declarations|function\.parameters/i;
const wantsMore = /missing|must be passed back/i;

type Given = { fault: Fault; plan: Plan; refusals: Refusals };

/**
 * The next thing to do without, if the fault refuses something dispensable.
 * Every step removes a part of the plan, so stepping down always ends.
 */
export function stepDown(given: Given): StepDown | undefined {
  const { fault, plan } = given;
  if (fault.kind === "no_route" && plan.extras.has("stand-in")) return withoutExtra("stand-in");
  // Some servers add the output limit to the prompt before they hold it against the context window.
  if (
    fault.kind === "too_long" &&
    plan.extras.has("output-limit") &&
    extras["output-limit"].named.test(fault.message)
  ) {
    return { ...withoutExtra("output-limit"), lasts: false };
  }
  // llama.cpp and some proxies answer 500 to a format or a history that they cannot handle.
  if (!isRefusal(fault) && fault.status !== 500) return undefined;
  return barerTools(given) ?? fewerExtras(given) ?? looserFormat(given) ?? plainerHistory(given);
}

function isRefusal({ kind }: Fault): boolean {
  return kind === "refused" || kind === "no_route";
}

function withoutExtra(extra: Extra): StepDown {
  return { refused: extra, next: extras[extra].next, lasts: true };
}

function barerTools({ fault, plan: { adapted }, refusals }: Given): StepDown | undefined {
  if (adapted.tools.length === 0 || refusals.has(adapted.toolsKey) || !namesToolSchema.test(fault.message)) return;
  return { refused: adapted.toolsKey, next: "Moving the tools' schemas into their descriptions", lasts: true };
}

function fewerExtras({ fault, plan }: Given): StepDown | undefined {
  // A complaint about a schema may quote a property that happens to be called "temperature".
  if (!isRefusal(fault) || wantsMore.test(fault.message)) return undefined;
  const candidates = blamesThisSchema.test(fault.message) ? (["output-limit"] as const) : [...plan.extras];
  const extra = candidates.find((name) => plan.extras.has(name) && extras[name].named.test(fault.message));
  return extra && withoutExtra(extra);
}

function looserFormat({ fault, plan: { output } }: Given): StepDown | undefined {
  if (!output || output.mode === "prompt") return undefined;
  if (!namesFormat.test(fault.message) && !(isRefusal(fault) && impliesFormat.test(fault.message))) return undefined;
  // One awkward schema must not cost every other schema its enforcement.
  const refused =
    output.mode === "json_schema" && blamesThisSchema.test(fault.message) ? output.schemaKey : output.mode;
  const next =
    output.nextMode === "prompt" ? "JSON in the prompt alone" : "a JSON object, with the schema in the prompt";
  return { refused, next: `Stepping down from ${output.mode} to ${next}`, lasts: true };
}

/** What is wrong with one conversation's history says nothing of another's, so these steps do not last. */
function plainerHistory({ fault, plan, refusals }: Given): StepDown | undefined {
  const parts = plan.adapted.prompt.flatMap((message) => (message.role === "assistant" ? message.content : []));
  const held = new Set<string>(parts.map(({ type }) => type));
  if (held.has("reasoning") || parts.some(({ providerOptions }) => providerOptions)) held.add("signature");
  const step = plainerHistories.find(
    ({ refused, named, needs }) =>
      !refusals.has(refused) && held.has(needs) && named.some((words) => words.test(fault.message)),
  );
  return step && { refused: step.refused, next: step.next, lasts: false };
}
