import { hash } from "node:crypto";
import { anthropicBlock, anthropicEvents } from "@/lib/models/testing/wires";
import { demandClaudeSchema } from "./output-schemas";
import { demand, isPlainRoot } from "./refusal";

/** A signature stands for all that came before its block. */
export const sign = (...prefix) => hash("sha1", JSON.stringify(prefix));

export function demandClaudeTool(schema, index) {
  const where = `tools.${index}.custom.input_schema`;
  demand(isPlainRoot(schema), `${where}: input_schema does not support oneOf, allOf, or anyOf at the top level`);
  const arePlain = Object.keys(schema.properties ?? {}).every((key) => /^[a-zA-Z0-9_.-]{1,64}$/.test(key));
  demand(arePlain, `${where}.properties: Property keys should match pattern '^[a-zA-Z0-9_.-]{1,64}$'`);
}

export function anthropic({ system, tools = [], messages, temperature, max_tokens, output_config, tool_choice }) {
  if (output_config?.format) demandClaudeSchema(output_config.format.schema);
  demand(!tool_choice || tool_choice.type === "auto", "tool_choice: forced tool use is not supported for this model");
  demand(max_tokens > 0, "max_tokens: Field required");
  demand(temperature === undefined, "temperature is not supported for this model");
  for (const [index, tool] of tools.entries()) demandClaudeTool(tool.input_schema, index);
  demand(messages[0].role === "user" && messages.at(-1).role === "user", "messages: must begin and end with a user");

  const ids = messages.flatMap(({ content }) =>
    content.flatMap((block) => (block.type === "tool_use" ? block.id : [])),
  );
  demand(new Set(ids).size === ids.length, "messages: tool_use ids must be unique");
  demand(
    ids.every((id) => /^[\w-]+$/.test(id)),
    "tool_use.id: String should match pattern '^[a-zA-Z0-9_-]+$'",
  );
  for (const [index, { content }] of messages.entries()) {
    const uses = content.filter(({ type }) => type === "tool_use").map(({ id }) => id);
    const answers = messages[index + 1]?.content.slice(0, uses.length).map(({ tool_use_id }) => tool_use_id);
    demand(
      uses.every((id) => answers?.includes(id)),
      "tool_use ids were found without tool_result blocks immediately after",
    );
    for (const { type, text, signature } of content) {
      demand(type !== "text" || text.trim(), "messages: text content blocks must contain non-whitespace text");
      demand(type !== "text" || text.isWellFormed(), "The request body is not valid JSON: no low surrogate in string");
      const isBound = type !== "thinking" || signature === sign(system, tools, messages.slice(0, index));
      demand(
        isBound,
        `messages.${index}: Invalid signature in thinking block. The block is bound to a different conversation`,
      );
    }
  }

  const last = messages.at(-1).content.at(-1);
  const thinking = [
    { type: "thinking_delta", thinking: "Hmm." },
    { type: "signature_delta", signature: sign(system, tools, messages) },
  ];
  return {
    text: last.text,
    tools: Object.fromEntries(tools.map(({ name, input_schema }) => [name, input_schema])),
    outputLimit: max_tokens,
    answer: (said) => anthropicEvents(said, anthropicBlock(0, { type: "thinking", thinking: "" }, thinking)),
  };
}
