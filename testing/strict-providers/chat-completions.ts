// The servers that speak Chat Completions. Each has the protocol's rules, and some of its own.

import { chatChunk, chatEvents } from "@/lib/models/testing/wires";
import { demandClaudeTool, sign } from "./anthropic";
import { signatures, unsigned } from "./gemini";
import { demandStrictSchema } from "./output-schemas";
import { demand, holds } from "./refusal";
import { demandFunctions } from "./responses";

const tokensOf = ({ messages, tools }) => Math.ceil(JSON.stringify([messages, tools]).length / 4);

function chatCompletions({ messages, tools = [], max_tokens, max_completion_tokens }, callId, first = []) {
  for (const [index, { tool_calls: calls = [] }] of messages.entries()) {
    const answers = messages.slice(index + 1, index + 1 + calls.length).map(({ tool_call_id }) => tool_call_id);
    demand(
      calls.every(({ id }) => answers.includes(id)),
      "'tool_calls' must be followed by tool messages for each id.",
    );
  }
  return {
    text: messages.at(-1).role === "user" ? messages.at(-1).content : undefined,
    tools: Object.fromEntries(tools.map(({ function: { name, parameters } }) => [name, parameters])),
    outputLimit: max_tokens ?? max_completion_tokens,
    answer: (said, inputTokens = 1000) => [
      ...first.map((delta) => chatChunk(delta)),
      ...chatEvents({ ...said, callId, inputTokens }),
    ],
  };
}

const functionsOf = ({ tools = [] }) => tools.map((tool) => tool.function);
const idsOf = ({ messages }) => messages.flatMap(({ tool_calls = [] }) => tool_calls.map(({ id }) => id));

/** A proxy in front of OpenAI's reasoning models. */
export function openAiChat(body) {
  demand(!body.max_tokens, "Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.");
  demand(body.temperature === undefined, "Unsupported value: 'temperature' does not support 0.2 with this model.");
  demand(
    idsOf(body).every((id) => id.length <= 40),
    "Invalid 'messages[2].tool_calls[0].id': string too long.",
  );
  demandFunctions(functionsOf(body));
  return chatCompletions(body, `call_${body.messages.length}`);
}

export function groq(body, { tokensPerMinute = 250_000 }) {
  const format = body.response_format?.json_schema;
  if (format) demandStrictSchema(format);
  demand(
    !format || (!body.stream && !body.tools),
    "response_format json_schema cannot be combined with streaming or tools",
  );
  const known = ["role", "content", "tool_calls", "tool_call_id", "reasoning"];
  const unknown = body.messages.flatMap(Object.keys).find((key) => !known.includes(key));
  demand(!unknown, `'messages.2': property '${unknown}' is unsupported`);
  demandFunctions(functionsOf(body));
  const requested = tokensOf(body) + (body.max_tokens ?? 0);
  const tooLarge = `Request too large on tokens per minute (TPM): Limit ${tokensPerMinute}, Requested ${requested}, please reduce your message size.`;
  demand(requested <= tokensPerMinute, tooLarge, 413);
  const request = chatCompletions(body, `fc_${crypto.randomUUID()}`, [{ reasoning: "Hmm." }]);
  return { ...request, outputLimit: request.outputLimit ?? 2048 };
}

export function openRouter(body, options) {
  return body.model.includes("claude") ? claudeThroughOpenRouter(body) : geminiThroughOpenRouter(body, options);
}

function geminiThroughOpenRouter(body, { takesStandIn = true }) {
  const { messages, temperature } = body;
  demand(temperature === undefined, "A temperature below 1 makes this model loop.");
  const turn = messages.slice(messages.findLastIndex(({ role }) => role === "user"));
  for (const { tool_calls, reasoning_details = [] } of turn) {
    const isSigned = reasoning_details.some(({ data }) => signatures.slice(0, takesStandIn ? 2 : 1).includes(data));
    demand(!tool_calls || isSigned, `Gemini models require OpenRouter reasoning details to be preserved. ${unsigned}`);
  }
  const id = `tool_calculate_${messages.length}`;
  const details = [{ type: "reasoning.encrypted", data: signatures[0], id, format: "google-gemini-v1", index: 0 }];
  return chatCompletions(body, id, [{ reasoning_details: details }]);
}

function claudeThroughOpenRouter(body) {
  const { messages, tools } = body;
  for (const [index, { parameters }] of functionsOf(body).entries()) demandClaudeTool(parameters, index);
  for (const [index, { reasoning_details = [] }] of messages.entries()) {
    const isWhole = ({ text, signature }) =>
      text === "Let me see." && signature === sign(tools, messages.slice(0, index));
    demand(reasoning_details.every(isWhole), "Invalid `signature` in `thinking` block");
  }
  const pieces = [{ text: "Let me" }, { text: " see." }, { signature: sign(tools, messages) }];
  const deltas = pieces.map((piece) => ({
    reasoning: piece.text,
    reasoning_details: [{ type: "reasoning.text", format: "anthropic-claude-v1", index: 0, ...piece }],
  }));
  return chatCompletions(body, `toolu_${messages.length}`, deltas);
}

/** Ollama itself refuses none of this. It drops what it does not know, and cuts what does not fit. */
export function ollama(body, { window = 4096 }) {
  const isDropped = (node) => "$ref" in node || "oneOf" in node || "allOf" in node;
  demand(!functionsOf(body).some((tool) => holds(tool, isDropped)), "Part of a tool would be dropped in silence.");
  const request = chatCompletions(body, `call_${body.messages.length}`);
  return { ...request, answer: (said) => request.answer(said, Math.min(tokensOf(body), window)) };
}

/** vLLM with one of Mistral's models, which is the strictest of the compatible servers. */
export function mistral(body, { window = 131_072 }) {
  const wrong = idsOf(body).find((id) => !/^[a-zA-Z0-9]{9}$/.test(id));
  demand(!wrong, `Tool call id was ${wrong} but must be a-z, A-Z, 0-9, with a length of 9.`);
  for (const [index, { role, content, tool_calls }] of body.messages.entries()) {
    const before = body.messages[index - 1]?.role;
    demand(
      role !== "user" || before === "system" || before === "assistant",
      `Unexpected role 'user' after role '${before}'`,
    );
    demand(role !== "assistant" || content || tool_calls, "Assistant message must have either content or tool_calls.");
  }
  const [input, output] = [tokensOf(body), body.max_tokens ?? 0];
  const parts = output ? ` (${input} in the messages, ${output} in the completion)` : "";
  demand(input + output <= window, `This model's maximum context length is ${window} tokens${parts}.`);
  return chatCompletions(body, String(body.messages.length).padStart(9, "a"));
}

/** A proxy that keeps Gemini's signatures inside its call ids, and wants its own back whole. */
export function liteLlm(body) {
  const id = `call_${body.messages.length}__thought__${"c2ln".repeat(30)}`;
  const turn = body.messages.slice(body.messages.findLastIndex(({ role }) => role === "user"));
  demand(
    idsOf({ messages: turn }).every((one) => one.includes("__thought__")),
    unsigned,
  );
  return chatCompletions(body, id);
}
