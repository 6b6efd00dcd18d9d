import { parseDocument as parseYamlDocument, visit } from "yaml";
import { messageOf } from "@/lib/errors";
import { isExactNumber, parseJson } from "@/lib/json/exact-number";
import { toPath } from "@/lib/json/pointer";
import { isObject, tryParseJson } from "@/lib/json/value";

export type Node = Record<string, unknown>;

export function parseDocument(text: string): Node {
  const document = parseJsonOrYaml(text);
  const { openapi, swagger } = isObject(document) ? document : ({} as Node);
  if (swagger) throw new Error("It is a Swagger 2 document. Convert it to OpenAPI 3.");
  if (!isObject(document) || !/^3(\.|$)/.test(String(openapi))) {
    throw new Error('It is not an OpenAPI 3 document: it has no "openapi": "3.x" at the top.');
  }
  return document;
}

function parseJsonOrYaml(text: string): unknown {
  try {
    // JSON is YAML too, but this is far quicker.
    return parseJson(text);
  } catch {
    try {
      return parseYaml(text);
    } catch (error) {
      throw new Error(`It is neither JSON nor YAML: ${messageOf(error).split("\n")[0]?.replace(/:$/, "")}.`);
    }
  }
}

function parseYaml(text: string): unknown {
  const document = parseYamlDocument(text, { merge: true, logLevel: "error" });
  if (document.errors[0]) throw document.errors[0];
  visit(document, {
    Scalar(place, node) {
      const written = place !== "key" && typeof node.value === "number" ? tryParseJson(node.source ?? "") : undefined;
      if (isExactNumber(written)) node.value = written;
    },
  });
  return document.toJS();
}

/** What a `$ref` points to. Nothing is ever fetched for one. */
export function lookUp(document: Node, ref: string): unknown {
  if (!ref.startsWith("#/")) throw new Error(`Its $ref ${ref} leads out of the document. Bundle it into one file.`);
  const target = toPath(decodeURIComponent(ref.slice(1))).reduce<unknown>(
    (parent, key) => (Object.hasOwn(Object(parent), key) ? (parent as Node)[key] : undefined),
    document,
  );
  if (target === undefined) throw new Error(`Its $ref ${ref} points to nothing.`);
  return target;
}

/** The object that a node is or refers to. */
export function follow(document: Node, node: unknown, passed: string[] = []): Node {
  if (!isObject(node)) return {};
  const { $ref, ...own } = node;
  if (typeof $ref !== "string") return node;
  if (passed.includes($ref)) throw new Error(`Its $ref ${$ref} leads back to itself.`);
  return { ...follow(document, lookUp(document, $ref), [...passed, $ref]), ...own };
}
