import { hash } from "node:crypto";
import type { LanguageModelV4CallOptions } from "@ai-sdk/provider";
import type { JsonSchema } from "@/lib/json/schema/schema";
import type { Endpoint } from "../endpoint";
import type { ModelRequest, OutputMode } from "../model";
import type { Refusals } from "../request/step-down";
import { toStrictSchema } from "./to-strict-schema";
import { isObjectSchema, wrapRoot } from "./wrap-root";

export type OutputPlan = {
  mode: OutputMode;
  /** Where a refusal of this mode leads. */
  nextMode: OutputMode;
  /** The key under which a server's refusal of this schema is remembered. */
  schemaKey: string;
  format?: LanguageModelV4CallOptions["responseFormat"];
  schema?: JsonSchema;
  strict?: boolean;
  wrapped?: boolean;
  instructions?: string;
};

type Given = { endpoint: Endpoint; output: NonNullable<ModelRequest["output"]>; refusals: Refusals };

/** Chooses the firmest way of asking for JSON that this server has not refused. */
export function planOutput({ endpoint: { provider, modelName }, output, refusals }: Given): OutputPlan {
  const schemaKey = hash("sha1", JSON.stringify(output.schema ?? null));
  const [mode = "prompt", nextMode = "prompt"] = provider
    .outputModes(modelName)
    .filter((mode) => !refusals.has(mode) && (mode !== "json_schema" || (output.schema && !refusals.has(schemaKey))));
  const choice = { mode, nextMode, schemaKey };
  if (provider.schemas === "original") return { ...choice, schema: output.schema, format: { type: "json", ...output } };

  const wrapped = output.schema !== undefined && !isObjectSchema(output.schema);
  const rooted: JsonSchema | undefined =
    output.schema && (wrapped ? wrapRoot(output.schema) : { ...output.schema, type: "object" });
  const instructions = instructionsFor(rooted);
  if (mode !== "json_schema" || !rooted) {
    return { ...choice, wrapped, instructions, format: mode === "prompt" ? undefined : { type: "json" } };
  }

  const strict = provider.schemas === "native" ? undefined : toStrictSchema(rooted);
  const schema = strict ?? rooted;
  return {
    ...choice,
    wrapped,
    schema,
    strict: strict !== undefined,
    format: { type: "json", name: output.name.replace(/[^\w-]/g, "_").slice(0, 64) || "answer", schema },
    instructions: provider.schemas === "grammar" ? instructions : undefined,
  };
}

/** OpenAI refuses JSON mode unless the messages contain the word "JSON". */
function instructionsFor(schema: JsonSchema | undefined): string {
  const reply = "Reply with one JSON object and nothing else.";
  return schema ? `${reply} It must fit this JSON Schema:\n${JSON.stringify(schema)}` : reply;
}
