import { responsesEvents, responsesItem } from "@/lib/models/testing/wires";
import { demandStrictSchema } from "./output-schemas";
import { demand, isPlainRoot, lacksItems } from "./refusal";

export function demandFunctions(functions) {
  demand(functions.length <= 128, "Invalid 'tools': array too long.");
  for (const { name, parameters } of functions) {
    demand(/^[\w-]{1,64}$/.test(name), "Invalid 'tools[0].name': string does not match pattern.");
    const invalid = `Invalid schema for function '${name}':`;
    demand(isPlainRoot(parameters), `${invalid} schema must have type 'object' and no 'anyOf' at the top level.`);
    demand(parameters.properties, `${invalid} object schema missing properties.`);
    demand(!lacksItems(parameters), `${invalid} array schema missing items.`);
  }
}

/** OpenAI's Responses API, with a reasoning model. `seal` changes with the organisation that the key belongs to. */
export function responses({ input, tools = [], temperature, store, max_output_tokens, text }, { seal }) {
  if (text?.format.schema) demandStrictSchema(text.format);
  demand(
    text?.format.type !== "json_object" || /json/i.test(JSON.stringify(input)),
    "Input must contain the word 'json'.",
  );
  demand(temperature === undefined, "Unsupported parameter: 'temperature' is not supported with this model.");
  demandFunctions(tools);
  for (const { type, call_id, encrypted_content } of input) {
    demand(store !== false || type !== "item_reference", "Items are not persisted when `store` is set to false.", 404);
    demand(type !== "reasoning" || encrypted_content === seal, "The encrypted content could not be verified.");
    if (type !== "function_call") continue;
    demand(call_id.length <= 64, "Invalid 'input[1].call_id': string too long.");
    const isAnswered = input.some((item) => item.type === "function_call_output" && item.call_id === call_id);
    demand(isAnswered, `No tool output found for function call ${call_id}.`);
  }

  const reasoning = responsesItem({ type: "reasoning", id: `rs_${input.length}`, encrypted_content: seal });
  return {
    text: input.at(-1).content?.[0].text,
    tools: Object.fromEntries(tools.map(({ name, parameters }) => [name, parameters])),
    outputLimit: max_output_tokens,
    answer: (said) => responsesEvents(said, reasoning),
  };
}
