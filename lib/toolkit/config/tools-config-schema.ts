import { z } from "zod";
import { policyRuleSchema } from "@/lib/toolkit/config/policy-schema";
import { otherClientsKeys } from "./other-clients";
import { toolkitOptionsSchema } from "./toolkit-options";

// A refinement, not a format, so that an editor accepts a variable in its place.
const httpUrl = z
  .string()
  .refine((text) => /^https?:\/\//i.test(text) && URL.canParse(text), "must start with http:// or https://")
  .refine((text) => !/^https?:\/\/[^/?#]*@/i.test(text), 'cannot hold a password; use "headers"');

const headers = z
  .record(
    z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, "is not a header's name"),
    z.string().refine((value) => /^[\t -~\xa0-\xff]*$/.test(value.trim()), "must be one line of Latin-1 text"),
  )
  .describe("Sent with every request. What a variable puts here is struck out of results and errors.");

const sourceOptions = toolkitOptionsSchema.extend({
  description: z.string().optional().describe("Shown on the tools page."),
  disabled: z.boolean().optional().describe("Leaves it out altogether."),
});

const transport = z.enum(["stdio", "http", "streamable-http", "streamableHttp", "sse"]);

const mcpServerSchema = sourceOptions
  .extend({
    type: transport.optional(),
    command: z.string().min(1).optional().describe("The program that serves over stdio. No shell is used."),
    args: z.array(z.string()).optional(),
    env: z
      .record(z.string(), z.string())
      .optional()
      .describe("All that the program sees of the environment, but for basics such as PATH and HOME."),
    cwd: z.string().optional().describe("Relative to this file. The default is where Countersign was started."),
    url: httpUrl.optional().describe("The address of a server over HTTP."),
    headers: headers.optional(),
    serverUrl: httpUrl.optional().describe("The same as url."),
    httpUrl: httpUrl.optional().describe("The same as url."),
    transport: transport.optional().describe("The same as type."),
    transportType: transport.optional().describe("The same as type."),
    ...otherClientsKeys,
  })
  .superRefine((given, context) => {
    const urls = [given.url, given.serverUrl, given.httpUrl].filter(Boolean);
    if (new Set(urls).size > 1) context.addIssue('has two addresses; keep only "url"');
    const server = { ...given, url: urls[0], type: given.type ?? given.transport ?? given.transportType };
    const overStdio = server.type ? server.type === "stdio" : server.url === undefined;
    const [needed, ...misplaced] = overStdio
      ? (["command", "url", "headers"] as const)
      : (["url", "command", "args", "env", "cwd"] as const);
    if (server[needed] === undefined) context.addIssue(`needs a "${needed}"${server.type ? "" : ' or a "url"'}`);
    for (const key of misplaced.filter((key) => server[key] !== undefined)) {
      const message = `has no meaning for a server over ${overStdio ? "stdio" : "HTTP"}; remove it`;
      context.addIssue({ code: "custom", path: [key], message });
    }
  });

const openApiSourceSchema = sourceOptions.extend({
  spec: z.string().min(1).describe("An OpenAPI 3 document in JSON or YAML: a path relative to this file, or a URL."),
  baseUrl: httpUrl.describe("Every request goes here. The document's own servers are ignored."),
  headers: headers.optional(),
});

const toolkitName = z.string().regex(/^[^*]+$/, "is not a name: it must not be empty or hold a *");

export const toolsConfigSchema = z.strictObject({
  $schema: z.string().optional(),
  modules: z.array(z.string().min(1)).default([]).describe("Files of your own tools, relative to this file."),
  toolkits: z
    .record(z.string(), toolkitOptionsSchema)
    .default({})
    .describe("Options for the toolkits in tools/ and in modules."),
  policies: z.array(policyRuleSchema).default([]).describe("Deny wins over ask, and ask over allow."),
  mcpServers: z.record(toolkitName, mcpServerSchema).default({}),
  openapi: z.record(toolkitName, openApiSourceSchema).default({}),
});

export type McpServer = z.infer<typeof mcpServerSchema>;
export type OpenApiSource = z.infer<typeof openApiSourceSchema>;

export function toolsConfigJsonSchema() {
  return z.toJSONSchema(toolsConfigSchema, { target: "draft-7", io: "input", reused: "ref" });
}
