import { isObject } from "@/lib/json/value";
import { bundleSchema } from "./bundle-schema";
import { follow, type Node } from "./document";
import { acceptFiles, type Body, readBody } from "./read-body";
import type { Style } from "./serialise";

/** `argument` is what the tool calls it, which differs from `name` only where two would clash. */
export type Parameter = Style & { argument: string; place: string };

export type Operation = { method: string; path: string; parameters: Parameter[]; body?: Body; input: Node };

type Given = { document: Node; method: string; path: string; item: Node; fixedHeaders: string[] };

const neverArguments = /^(accept|authorization|connection|content-(length|type)|cookie|host|transfer-encoding)$/i;

/** Throws if the operation cannot be called. Its arguments are its parameters by name, and `body`. */
export function readOperation({ document, method, path, item, fixedHeaders }: Given): Operation {
  const operation = follow(document, item[method]);
  const request = method === "get" || method === "head" ? undefined : readBody(document, operation.requestBody);

  const isFixed = (name: string) => neverArguments.test(name) || fixedHeaders.includes(name.toLowerCase());
  const inPath = Array.from(path.matchAll(/\{([^}]+)\}/g), ([, name]) => ({ name, in: "path" }));
  const all = [inPath, item.parameters ?? [], operation.parameters ?? []].flat().map((one) => follow(document, one));
  // An operation's own parameter replaces its path's.
  const declared = [...new Map(all.map((one) => [`${one.in} ${one.name}`, one])).values()].filter(
    ({ in: place, name }) => place === "path" || place === "query" || (place === "header" && !isFixed(String(name))),
  );

  const members = declared.map((one) => {
    const [name, place] = [String(one.name), String(one.in)];
    const clashes = (request && name === "body") || declared.some((other) => other !== one && other.name === name);
    const [content] = Object.values(follow(document, one.content));
    const style = content ? "json" : String(one.style ?? (place === "query" ? "form" : "simple"));
    const argument = clashes ? `${name}_${place}` : name;
    const explode = Boolean(one.explode ?? style === "form");
    return {
      parameter: { argument, name, place, style, explode, allowReserved: place === "query" && !!one.allowReserved },
      argument,
      schema: described(one.schema ?? follow(document, content).schema ?? { type: "string" }, one.description),
      required: place === "path" || one.required === true,
    };
  });

  const body = request && { ...request, argument: "body", schema: described(request.schema, request.description) };
  const fields = body ? [...members, body] : members;
  const input = bundleSchema(document, {
    type: "object",
    properties: Object.fromEntries(fields.map(({ argument, schema }) => [argument, schema])),
    required: fields.filter(({ required }) => required).map(({ argument }) => argument),
    additionalProperties: false,
  });
  if (request) acceptFiles(request.body, input);
  const parameters = members.map(({ parameter }) => parameter);
  return { method: method.toUpperCase(), path, parameters, body: request?.body, input };
}

function described(schema: unknown, description: unknown): Node {
  return { ...(isObject(schema) && schema), ...(typeof description === "string" && { description }) };
}
