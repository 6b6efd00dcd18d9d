import { type Client, type Tool as Definition, type Progress, ProtocolError } from "@modelcontextprotocol/client";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import type { Schema } from "@/lib/json/schema/schema";
import { describeFailure, withoutBinary } from "../remote/results";
import { summariseCall } from "../summarise-call";
import type { Tool, ToolContext } from "../tool";
import { withDigitsKept } from "./keep-digits";
import { readResult, resultSchema, textOf } from "./read-result";

/** `client` is asked for at each call, because a tool outlives a connection. */
type Server = { name: string; client(): Client };

// The tool's own timeout applies, through the signal.
const never = 2 ** 31 - 1;

/** Throws if the tool cannot be used. Of the server's hints, none changes how it is approved or run. */
export function toTool(definition: Definition, server: Server): Tool {
  const { name, inputSchema, outputSchema, annotations, execution } = definition;
  if (execution?.taskSupport === "required") throw new Error("It runs only as an MCP task, which is not supported.");
  const title = definition.title || annotations?.title || `Run ${name}`;
  // Some providers refuse an object schema that has no properties.
  const input = toSchema({ properties: {}, ...inputSchema });
  const output = outputSchema ? resultSchema(toSchema(outputSchema)) : null;

  async function call(given: unknown, { signal, progress }: ToolContext) {
    try {
      return await server.client().callTool(
        { name, arguments: given as Record<string, unknown> },
        {
          signal,
          timeout: never,
          onprogress: (update) => progress(describeProgress(update)),
          // Given a definition, the client never sends a call again. The result is for us to check.
          toolDefinition: { name, inputSchema },
        },
      );
    } catch (error) {
      if (error instanceof ProtocolError) throw new Error(`${server.name} refused the call: ${error.message}`);
      const reason = describeFailure(error).replace(/\.$/, "");
      throw new Error(`${server.name} gave no result: ${reason}. The call may have taken effect.`);
    }
  }

  return {
    name,
    description: definition.description?.trim() || title,
    input,
    output,
    claimsReadOnly: annotations?.readOnlyHint === true || undefined,
    summary: (given) => summariseCall(`${title} on ${server.name}`, given),
    forModel: withoutBinary,
    async run(given, context) {
      const result = withDigitsKept(await call(given, context));
      if (result.isError) throw new Error(textOf(result) || JSON.stringify(result.structuredContent));
      return output ? result : readResult(result);
    },
  };
}

function toSchema(json: unknown): Schema {
  const schema = fromJsonSchema(json);
  const { $schema: _, ...forProviders } = schema.json;
  return { ...schema, json: forProviders };
}

function describeProgress({ message, progress, total }: Progress): string {
  return message ?? (total ? `${progress} of ${total}` : `Step ${progress}`);
}
