import type { Tool as Definition, Progress } from "@modelcontextprotocol/client";
import { fromJsonSchema } from "@/lib/json/schema/from-json-schema";
import type { Schema } from "@/lib/json/schema/schema";
import { withoutBinary } from "../remote/results";
import { summariseCall } from "../summarise-call";
import type { Tool, ToolContext } from "../tool";
import { describeCallFailure } from "./call-failures";
import { withDigitsKept } from "./keep-digits";
import { readError, readResult, resultSchema } from "./read-result";
import { type Caller, noTimeout } from "./serve-mcp";

/** `client` is asked for at each call, because a tool outlives a connection. */
type Server = { name: string; client(): Caller };

/** Throws if the tool cannot be used. Of the server's hints, none changes how it is approved or run. */
export function toTool(definition: Definition, server: Server): Tool {
  const { name, inputSchema, outputSchema, annotations, execution } = withDigitsKept(definition);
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
          // The tool's own timeout applies, through the signal.
          timeout: noTimeout,
          onprogress: (update) => progress(describeProgress(update)),
          // Given a definition, the client never sends a call again. The result is for us to check.
          toolDefinition: { name, inputSchema: definition.inputSchema },
        },
      );
    } catch (error) {
      throw new Error(describeCallFailure(error, { server: server.name, tool: name }));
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
      if (result.isError) throw new Error(readError(result));
      return output ? result : readResult(result);
    },
  };
}

function toSchema(json: unknown): Schema {
  const schema = fromJsonSchema(json, { exactChoices: true });
  const { $schema: _, ...forProviders } = schema.json;
  return { ...schema, json: forProviders };
}

function describeProgress({ message, progress, total }: Progress): string {
  return message ?? (total ? `${progress} of ${total}` : `Step ${progress}`);
}
