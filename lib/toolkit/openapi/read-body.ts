import { schemaFolder } from "@/lib/json/schema/fold-schema";
import { childOf, shapeOf } from "@/lib/json/schema/shape";
import { subschemas } from "@/lib/json/schema/subschemas";
import { isObject } from "@/lib/json/value";
import { follow, type Node } from "./document";
import type { Style } from "./serialise";

/** How one field of a form is sent. */
export type FieldEncoding = { style?: Style; contentType?: string; isFile?: boolean };

export type Body = { type: string; fields: Map<string, FieldEncoding> };

/** The media types that can be sent, the most wanted first. */
const bodyTypes = [
  /^application\/(.+\+)?json/,
  /^application\/x-www-form-urlencoded/,
  /^multipart\/form-data/,
  /^text\/|xml/,
  /^\*\/\*/,
];

/** Arguments are JSON, so this is how a model or a person gives a file. */
const fileSchema = {
  anyOf: [
    { type: "string", description: "The file's text." },
    {
      type: "object",
      description: "A named file, with either its text or its bytes in base64.",
      properties: {
        filename: { type: "string" },
        contentType: { type: "string" },
        text: { type: "string" },
        base64: { type: "string", pattern: "^[A-Za-z0-9+/]*={0,2}$" },
      },
      required: ["filename"],
      additionalProperties: false,
    },
  ],
};

/** Undefined if the operation takes no body that can be sent. Throws if it needs one. */
export function readBody(document: Node, requestBody: unknown) {
  const { content, description, required } = follow(document, requestBody);
  if (!isObject(content)) return undefined;
  const offered = Object.keys(content);
  const [type] = bodyTypes.flatMap((pattern) => offered.filter((one) => pattern.test(one)));
  if (!type && required) throw new Error(`Its body is ${offered.join(" or ")}, which cannot be sent.`);
  if (!type) return undefined;

  const { schema, encoding } = follow(document, content[type]);
  const encodings = Object.entries(isObject(encoding) ? encoding : {});
  const fields = new Map(encodings.map(([name, one]) => [name, readEncoding(name, follow(document, one))]));
  return {
    body: { type: type === "*/*" ? "application/json" : type, fields },
    schema: /^text\/|xml/.test(type) ? { type: "string" } : schema,
    description,
    required: Boolean(required),
  };
}

function readEncoding(name: string, { style, explode, allowReserved, contentType }: Node): FieldEncoding {
  if ([style, explode, allowReserved].every((one) => one === undefined)) {
    // A list of types, or a range such as image/*, does not say which one a value has.
    return typeof contentType === "string" && !/[*,]/.test(contentType) ? { contentType } : {};
  }
  const named = String(style ?? "form");
  return {
    style: { name, style: named, explode: Boolean(explode ?? named === "form"), allowReserved: !!allowReserved },
  };
}

/** Marks the fields of a multipart body that are files, and has the tool's bundled `input` take a file for each. */
export function acceptFiles({ type, fields }: Body, input: Node): void {
  if (!type.startsWith("multipart/")) return;
  const firstOf = (nodes: (Node | undefined)[]) => nodes.find(Boolean);
  const findBinary = schemaFolder(input, {
    own: (node) => (isBinary(node) ? node : undefined),
    all: firstOf,
    any: firstOf,
  });

  const body = childOf(input, input, "body");
  for (const name of shapeOf(input, body).keys) {
    const field = childOf(input, body, name);
    const binary = findBinary(field) ?? findBinary(childOf(input, field, 0));
    if (!binary) continue;
    const declared = typeof binary.contentMediaType === "string" ? binary.contentMediaType : undefined;
    fields.set(name, { isFile: true, contentType: fields.get(name)?.contentType ?? declared });
  }
  for (const { node } of subschemas(input).filter(({ node }) => isBinary(node))) {
    for (const key of ["type", "format", "contentMediaType"]) delete node[key];
    Object.assign(node, fileSchema);
  }
}

/** OpenAPI 3.0 says so by the format, and 3.1 by a media type with no encoding. */
function isBinary({ type, format, contentMediaType, contentEncoding }: Node): boolean {
  if (format === "binary" || type === "file") return true;
  return typeof contentMediaType === "string" && !contentMediaType.includes("json") && contentEncoding === undefined;
}
