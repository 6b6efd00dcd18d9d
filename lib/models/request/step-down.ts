import type { Fault } from "../faults/read-fault";
import type { Plan } from "./plan-request";

/** What one model's server has refused: extras, ways of asking for JSON, and single schemas. */
export type Refusals = Set<string>;

export type Extra = keyof typeof extras;

/** Parts of a request that it can do without, and how a server names each when it refuses it. */
const extras = {
  temperature: { named: /temperature/i, next: "Leaving the temperature out" },
  store: { named: /\bstore\b/, next: "Leaving out the store setting" },
  stream_options: { named: /stream_options|include_usage/, next: "Not asking for token counts" },
  reasoning: { named: /reasoning_content|\Wreasoning\W+ is (not |un)/, next: "Leaving out earlier reasoning" },
  "stand-in": { named: /\/responses|responses api/i, next: "Using the Responses API" },
  stream: { named: /\bstream(ing)?\b/i, next: "Asking without streaming" },
  "stream-json": { named: /\bstream(ing)?\b/i, next: "Asking for JSON without streaming" },
};

const namesFormat = /response.?format|schema|json.?(object|mode)|structured.?output|grammar|mime.?type|output_config/i;
/** How Anthropic, Gemini and OpenRouter refuse a format without naming it. */
const impliesFormat = /tool_choice|contains an invalid argument|requested parameters/i;
const blamesThisSchema =
  /invalid (json.?)?schema|schema (is|contains|conversion|produces|has)|keyword|reference|grammar|too (many|large|complex)|invalid argument|tool_choice/i;

/**
 * If the fault refuses something dispensable, remembers that and says what happens next.
 * Every step removes a part of the plan, so stepping down always ends.
 */
export function stepDown({
  fault,
  plan,
  refusals,
}: {
  fault: Fault;
  plan: Plan;
  refusals: Refusals;
}): string | undefined {
  const refuse = (what: string, next: string) => {
    refusals.add(what);
    return `${next}, because the server said: ${fault.message}`;
  };

  if (fault.kind === "no_route" && plan.extras.has("stand-in")) return refuse("stand-in", extras["stand-in"].next);
  // llama.cpp and some proxies answer 500 to a format that they cannot handle.
  const isRefusal = fault.kind === "refused" || fault.kind === "no_route";
  if (!isRefusal && fault.status !== 500) return undefined;

  // A complaint about a schema may quote a property that happens to be called "temperature".
  const mayNameExtra = isRefusal && !blamesThisSchema.test(fault.message);
  const extra = mayNameExtra ? [...plan.extras].find((name) => extras[name].named.test(fault.message)) : undefined;
  if (extra) return refuse(extra, extras[extra].next);

  const { output } = plan;
  if (!output || output.mode === "prompt") return undefined;
  if (!namesFormat.test(fault.message) && !(isRefusal && impliesFormat.test(fault.message))) return undefined;
  // One awkward schema must not cost every other schema its enforcement.
  const what = output.mode === "json_schema" && blamesThisSchema.test(fault.message) ? output.schemaKey : output.mode;
  const next =
    output.nextMode === "prompt" ? "JSON in the prompt alone" : "a JSON object, with the schema in the prompt";
  return refuse(what, `Stepping down from ${output.mode} to ${next}`);
}
