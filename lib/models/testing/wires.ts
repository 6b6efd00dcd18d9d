/** One reply, to be written in each provider's own protocol. It counts 1,000 tokens in and 100 out. */
type Said = { text?: string[]; call?: { name: string; input: object }; end?: "length" };

export function chatChunk(delta: object, finish?: string) {
  return { id: "c", choices: [{ index: 0, delta, finish_reason: finish ?? null }] };
}

export function chatBody(content: string) {
  return { id: "c", choices: [{ index: 0, message: { role: "assistant", content }, finish_reason: "stop" }] };
}

export function chatEvents(said: Said & { callId?: string; inputTokens?: number }): object[] {
  const { text = [], call, end, callId = "call_1", inputTokens = 1000 } = said;
  const usage = { prompt_tokens: inputTokens, completion_tokens: 100 };
  const called = call && { name: call.name, arguments: JSON.stringify(call.input) };
  return [
    ...text.map((content) => chatChunk({ content })),
    ...(call ? [chatChunk({ tool_calls: [{ index: 0, id: callId, type: "function", function: called }] })] : []),
    { ...chatChunk({}, end ?? (call ? "tool_calls" : "stop")), usage, x_groq: { usage } },
  ];
}

export function responsesEvents({ text = [], call, end }: Said, first: object[] = []): object[] {
  const message = { type: "message", id: "msg_1" };
  const deltas = text.map((delta) => ({
    type: "response.output_text.delta",
    item_id: "msg_1",
    output_index: 0,
    delta,
  }));
  const item = { type: "function_call", id: "fc_1", call_id: "call_1", name: call?.name, status: "completed" };
  return [
    { type: "response.created", response: { id: "r", created_at: 1, model: "m" } },
    ...first,
    ...(text.length > 0 ? responsesItem(message, deltas) : []),
    ...(call ? responsesItem({ ...item, arguments: JSON.stringify(call.input) }) : []),
    {
      type: end ? "response.incomplete" : "response.completed",
      response: {
        incomplete_details: end && { reason: "max_output_tokens" },
        usage: { input_tokens: 1000, output_tokens: 100 },
      },
    },
  ];
}

export function responsesItem(item: object, deltas: object[] = []): object[] {
  return [
    { type: "response.output_item.added", output_index: 0, item },
    ...deltas,
    { type: "response.output_item.done", output_index: 0, item },
  ];
}

export function googleChunk(parts: object[], finishReason?: string) {
  const usageMetadata = { promptTokenCount: 1000, candidatesTokenCount: 100 };
  return { candidates: [{ content: { role: "model", parts }, finishReason }], usageMetadata };
}

export function googleEvents({ text = [], call, end }: Said): object[] {
  return [
    ...text.map((piece) => googleChunk([{ text: piece }])),
    googleChunk(call ? [{ functionCall: { name: call.name, args: call.input } }] : [], end ? "MAX_TOKENS" : "STOP"),
  ];
}

export function anthropicEvents({ text = [], call, end }: Said, first: object[] = [], stop: object = {}): object[] {
  const textDeltas = text.map((piece) => ({ type: "text_delta", text: piece }));
  const inputDeltas = [{ type: "input_json_delta", partial_json: JSON.stringify(call?.input) }];
  const reason = end ? "max_tokens" : call ? "tool_use" : "end_turn";
  return [
    { type: "message_start", message: { id: "m", model: "m", role: "assistant", usage: { input_tokens: 1000 } } },
    ...first,
    ...(text.length > 0 ? anthropicBlock(1, { type: "text", text: "" }, textDeltas) : []),
    ...(call ? anthropicBlock(2, { type: "tool_use", id: "call_1", name: call.name, input: {} }, inputDeltas) : []),
    { type: "message_delta", delta: { stop_reason: reason, ...stop }, usage: { output_tokens: 100 } },
    { type: "message_stop" },
  ];
}

export function anthropicBlock(index: number, block: object, deltas: object[]): object[] {
  return [
    { type: "content_block_start", index, content_block: block },
    ...deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
    { type: "content_block_stop", index },
  ];
}

/** A model for every provider, and for both of OpenAI's protocols. */
export const wires = [
  { id: "openai/gpt-6-luna", route: "/responses", events: responsesEvents },
  { id: "openai/gpt-4.1-mini", route: "/chat/completions", events: chatEvents },
  { id: "groq/openai/gpt-oss-120b", route: "/chat/completions", events: chatEvents },
  { id: "gemini/gemini-3.8-flash", route: "/models/gemini-3.8-flash:", events: googleEvents },
  { id: "anthropic/claude-sonnet-5-5", route: "/messages", events: anthropicEvents },
  { id: "openrouter/openai/gpt-oss-120b", route: "/chat/completions", events: chatEvents },
  { id: "ollama/qwen3:4b", route: "/chat/completions", events: chatEvents },
  { id: "openai-compatible/local", route: "/chat/completions", events: chatEvents },
];
