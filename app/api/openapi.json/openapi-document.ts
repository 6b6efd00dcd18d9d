import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { version } from "@/lib/version";
import { type Operation, operations } from "./operations";
import { responseSchemas } from "./response-schemas";

const pathOf = (name: string) => `#/components/schemas/${name}`;

const earlyAnswer = {
  description: "With `Prefer: respond-async`: the command is stored, and the turn goes on.",
  content: { "application/json": { schema: { $ref: pathOf("Events") } } },
};

export function openApiDocument() {
  const paths: Record<string, Record<string, unknown>> = {};
  for (const [route, operation] of Object.entries(operations)) {
    const [method = "", path = ""] = route.split(" ");
    paths[`/api${path}`] = { ...paths[`/api${path}`], [method.toLowerCase()]: describe(path, operation) };
  }
  const problem = { "application/problem+json": { schema: { $ref: pathOf("Problem") } } };

  return {
    openapi: "3.1.0",
    info: { title: "Countersign", version, description: "Credentials are needed only with AUTH=accounts." },
    security: [{ apiKey: [] }, { session: [] }],
    paths,
    components: {
      schemas: namedSchemas(),
      responses: { Problem: { description: "An RFC 9457 problem.", content: problem } },
      securitySchemes: {
        apiKey: { type: "http", scheme: "bearer", description: "It cannot manage passwords, keys or people." },
        session: {
          type: "apiKey",
          in: "cookie",
          name: "countersign.session_token",
          description: "Set by signing in. Over HTTPS its name begins with `__Secure-`.",
        },
      },
    },
  };
}

function describe(path: string, operation: Operation) {
  const { id, summary, query, status = 200, answer, types = ["application/json"], open } = operation;
  const content = types.map((type) => [
    type,
    type === "application/json" && answer ? { schema: { $ref: pathOf(answer) } } : {},
  ]);
  return {
    operationId: id,
    summary,
    tags: [path.split("/")[1]],
    security: open && [],
    parameters: [...pathParameters(path), ...(query ? queryParameters(query) : [])],
    requestBody: requestBody(operation),
    responses: {
      [status]: { description: STATUS_CODES[status], ...(status !== 204 && { content: Object.fromEntries(content) }) },
      ...(operation.mayAnswerEarly && { 202: earlyAnswer }),
      default: { $ref: "#/components/responses/Problem" },
    },
  };
}

function pathParameters(path: string) {
  return Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => {
    return { name, in: "path", required: true, schema: { type: "string" } };
  });
}

/** A query is all text, so each parameter is described by what it is parsed into. */
function queryParameters({ shape }: z.ZodObject) {
  return Object.entries<z.ZodType>(shape).map(([name, field]) => {
    const { $schema: _, description, ...schema } = z.toJSONSchema(field, { io: "output" });
    return { name, in: "query", description, required: !field.safeParse(undefined).success, schema };
  });
}

function requestBody({ body, form, takesFile }: Operation) {
  if (!body && !form && !takesFile) return undefined;
  return {
    // An empty body is read as {}.
    required: !body?.safeParse({}).success,
    content: {
      ...(body && { "application/json": mediaType(body) }),
      ...(form && { "multipart/form-data": mediaType(form) }),
      ...(takesFile && { "application/octet-stream": {} }),
    },
  };
}

function mediaType(body: z.ZodType) {
  const { $schema: _, ...schema } = z.toJSONSchema(body, { io: "input" });
  return { schema };
}

function namedSchemas() {
  const registry = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(responseSchemas)) registry.add(schema, { id });
  // As input, an object may have fields that are not listed, and answers do gain fields.
  const { schemas } = z.toJSONSchema(registry, { io: "input", uri: pathOf });
  return Object.fromEntries(Object.entries(schemas).map(([name, { $schema, $id, ...schema }]) => [name, schema]));
}
