import { copyJson } from "@/lib/json/exact-number";
import { subschemas } from "@/lib/json/schema/subschemas";
import { isObject } from "@/lib/json/value";
import { applyDiscriminator, detachFromParent } from "./discriminators";
import { lookUp, type Node } from "./document";
import { dropReadOnly, stopRequiringReadOnly } from "./read-only";

const openApiOnly = /^(x-.*|example|xml|discriminator|externalDocs|nullable|readOnly|writeOnly|\$id|\$schema)$/;
const annotations = new Set(["$ref", "title", "description", "default", "examples", "deprecated"]);

/**
 * A plain JSON Schema that stands alone, from one that is in OpenAPI's dialect and refers into the document.
 * What is referred to once is put in its place; the rest, and so any recursion, goes under `$defs`.
 */
export function bundleSchema(document: Node, schema: Node): Node {
  const root = copy(schema);
  const targets = new Map<string, { schema: Node; referrers: Node[] }>();

  const pending = [root];
  for (const next of pending) {
    toJsonSchema(document, next);
    for (const { node } of subschemas(next)) {
      if (typeof node.$ref !== "string") continue;
      const target = targets.get(node.$ref) ?? { schema: copy(lookUp(document, node.$ref)), referrers: [] };
      if (target.referrers.push(node) === 1) {
        detachFromParent(document, node.$ref, target.schema);
        pending.push(target.schema);
      }
      targets.set(node.$ref, target);
    }
  }

  const definitions = new Map<string, Node>();
  for (const [ref, { schema, referrers }] of targets) {
    if (referrers.length === 1) continue;
    const last = ref.replace(/.*\//, "").replace(/\W/g, "_");
    const name = definitions.has(last) ? `${last}_${definitions.size}` : last;
    definitions.set(name, schema);
    for (const referrer of referrers) referrer.$ref = `#/$defs/${name}`;
  }
  // The innermost first, so that each is complete by the time it is put in place.
  for (const { schema, referrers } of [...targets.values()].reverse()) {
    if (referrers.length === 1 && referrers[0]) inline(referrers[0], schema);
  }
  if (definitions.size > 0) root.$defs = Object.fromEntries(definitions);
  stopRequiringReadOnly(root);
  return root;
}

/** Through JSON, because YAML's aliases share their objects and a clone would keep them shared. */
function copy(schema: unknown): Node {
  if (isObject(schema)) return copyJson(schema);
  return schema === false ? { not: {} } : {};
}

function inline(referrer: Node, target: Node): void {
  const onlyAnnotates = Object.keys(referrer).every((key) => annotations.has(key));
  delete referrer.$ref;
  if (onlyAnnotates) Object.assign(referrer, { ...target, ...referrer });
  else referrer.allOf = [target, ...[referrer.allOf ?? []].flat()];
}

function toJsonSchema(document: Node, schema: Node): void {
  const nodes = subschemas(schema).map(({ node }) => node);
  for (const node of nodes) dropReadOnly(document, node);
  for (const node of nodes) {
    const { nullable } = node;
    applyDiscriminator(document, node);
    for (const key of Object.keys(node)) if (openApiOnly.test(key)) delete node[key];
    moveBound(node, "minimum", "exclusiveMinimum");
    moveBound(node, "maximum", "exclusiveMaximum");
    if (nullable === true) allowNull(node);
  }
}

/** In 3.0 `exclusiveMinimum` is a flag on `minimum`. */
function moveBound(node: Node, bound: string, exclusive: string): void {
  if (typeof node[exclusive] !== "boolean") return;
  const moves = node[exclusive] && bound in node;
  if (moves) node[exclusive] = node[bound];
  delete node[moves ? bound : exclusive];
}

function allowNull(node: Node): void {
  if (typeof node.type === "string") {
    node.type = [node.type, "null"];
    if (Array.isArray(node.enum) && !node.enum.includes(null)) node.enum.push(null);
    return;
  }
  const { description, ...rest } = node;
  for (const key of Object.keys(rest)) delete node[key];
  node.anyOf = [rest, { type: "null" }];
}
