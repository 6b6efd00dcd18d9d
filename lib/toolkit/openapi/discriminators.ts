import { copyJson } from "@/lib/json/exact-number";
import { shapeOf } from "@/lib/json/schema/shape";
import { isObject } from "@/lib/json/value";
import { follow, type Node } from "./document";

/**
 * With a discriminator, one property says which branch applies, so the branches are free to overlap. JSON Schema's
 * `oneOf` would refuse a value that fits two, so each branch is tied to its own values, and any one may fit.
 */
export function applyDiscriminator(document: Node, node: Node): void {
  const { discriminator, oneOf } = node;
  if (!isObject(discriminator) || !Array.isArray(oneOf) || node.anyOf) return;
  const property = String(discriminator.propertyName);
  const mapping = Object.entries(isObject(discriminator.mapping) ? discriminator.mapping : {});

  function tie(branch: unknown): unknown {
    const ref = refOf(branch);
    if (!ref) return branch;
    const name = ref.slice(ref.lastIndexOf("/") + 1);
    const { choices, types } = shapeOf(document, branch).at(property);
    const mapped = mapping.flatMap(([value, target]) => (target === ref || target === name ? value : []));
    // A branch with no mapping goes by its schema's name, unless it lists other values itself.
    const isNamed = mapped.length > 0 || choices.length === 0 || choices.includes(name);
    if (!isNamed || !types.includes("string")) return branch;
    return { allOf: [branch, { properties: { [property]: { enum: mapped.length > 0 ? mapped : [name] } } }] };
  }
  node.anyOf = oneOf.map(tie);
  delete node.oneOf;
}

/**
 * A subtype often extends, by `allOf`, the very schema that lists it as a branch. Read as JSON Schema that is a loop
 * without end, so the subtype gets its parent without the branches.
 */
export function detachFromParent(document: Node, ref: string, subtype: Node): void {
  if (!Array.isArray(subtype.allOf)) return;
  subtype.allOf = subtype.allOf.map((member) => {
    const { discriminator, oneOf, anyOf, ...common } = follow(document, member);
    const isParent = discriminator && [oneOf, anyOf].flat().some((branch) => refOf(branch) === ref);
    return isParent ? copyJson(common) : member;
  });
}

function refOf(node: unknown): string | undefined {
  return isObject(node) && typeof node.$ref === "string" ? node.$ref : undefined;
}
