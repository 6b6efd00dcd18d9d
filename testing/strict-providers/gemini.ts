import { googleChunk } from "@/lib/models/testing/wires";
import { demand, lacksItems } from "./refusal";

export const signatures = ["gemini-seal", "skip_thought_signature_validator"];
export const unsigned = "Function call is missing a thought_signature in functionCall parts.";

export function gemini({ contents, tools = [], generationConfig }) {
  const declarations = tools.flatMap(({ functionDeclarations }) => functionDeclarations);
  // Google only warns of this, but a model that loops is no better than a refusal.
  demand(generationConfig.temperature === undefined, "A temperature below 1 makes this model loop.");
  demand(!declarations.some(lacksItems), "GenerateContentRequest.tools[0].function_declarations: items: missing field");

  const turnStart = contents.findLastIndex(({ role, parts }) => role === "user" && parts.some(({ text }) => text));
  for (const [index, { parts }] of contents.entries()) {
    demand(parts.length > 0, "contents.parts must not be empty.");
    demand(
      parts.every(({ thoughtSignature: one }) => !one || signatures.includes(one)),
      "Corrupted thought signature.",
    );
    const calls = parts.filter(({ functionCall }) => functionCall);
    if (calls.length === 0) continue;
    demand(contents[index - 1]?.role === "user", "A function call turn must come immediately after a user turn.");
    const responses = contents[index + 1]?.parts.filter(({ functionResponse }) => functionResponse);
    demand(responses?.length === calls.length, "The number of function response parts must equal that of the calls.");
    demand(index < turnStart || calls[0].thoughtSignature, unsigned);
  }

  return {
    text: contents.at(-1).parts.at(-1).text,
    tools: Object.fromEntries(declarations.map(({ name, parametersJsonSchema }) => [name, parametersJsonSchema])),
    outputLimit: generationConfig.maxOutputTokens,
    answer({ text = [], call, end }) {
      const called = call && { functionCall: { name: call.name, args: call.input }, thoughtSignature: signatures[0] };
      return [googleChunk(called ? [called] : [{ text: text.join("") }], end ? "MAX_TOKENS" : "STOP")];
    },
  };
}
