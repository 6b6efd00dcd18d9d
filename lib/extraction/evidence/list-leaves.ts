import { toPath, toPointer } from "@/lib/json/pointer";
import { isObject } from "@/lib/json/value";

export type Leaf = {
  pointer: string;
  value: string | number | boolean | null;
  /** What the schema calls its property, if not by its key. */
  title?: string;
  /** The model picked it from the schema's options, so the text need not spell it. */
  isChoice: boolean;
  /** It is not in the data: it stands for a property of the entries of an empty list. */
  isAbsent?: true;
};

type Node = Record<string, unknown>;

/** Every single value, walking the data and its JSON Schema side by side. */
export function listLeaves(data: unknown, schema: unknown): Leaf[] {
  const leaves: Leaf[] = [];
  const expanded = new Map<unknown, Node[]>();

  function branchesOf(node: unknown): Node[] {
    const branches = expanded.get(node) ?? expand(node, schema);
    expanded.set(node, branches);
    return branches;
  }

  function visit(value: unknown, pointer: string, nodes: unknown[]): void {
    const branches = [...new Set(nodes.flatMap(branchesOf))];
    if (Array.isArray(value) && value.length === 0) {
      const entries = branches.flatMap((branch) => branchesOf(item(branch, "0")));
      for (const [key, node] of entries.flatMap(({ properties }) =>
        Object.entries(isObject(properties) ? properties : {}),
      )) {
        const title = titleOf(branchesOf(node));
        leaves.push({
          pointer: `${pointer}/0${toPointer([key])}`,
          value: null,
          title,
          isChoice: false,
          isAbsent: true,
        });
      }
    } else if (typeof value === "object" && value !== null) {
      for (const [key, child] of Object.entries(value)) {
        const children = branches.flatMap((branch) => (Array.isArray(value) ? item(branch, key) : field(branch, key)));
        visit(child, pointer + toPointer([key]), children);
      }
    } else if (value === null || typeof value === "string" || typeof value === "number" || typeof value === "boolean") {
      const isOption = (branch: Node) => branch.const === value || [branch.enum].flat().includes(value);
      const title = titleOf(branches);
      leaves.push({ pointer, value, title, isChoice: typeof value === "boolean" || branches.some(isOption) });
    }
  }

  visit(data, "", [schema]);
  return leaves;
}

function titleOf(branches: Node[]): string | undefined {
  return branches.map(({ title }) => title).find((title) => typeof title === "string");
}

/** A node and all that it refers to or combines. A Set is iterated as it grows, and ends a cycle of references. */
function expand(node: unknown, root: unknown): Node[] {
  const nodes = new Set([node]);
  for (const next of nodes) {
    if (!isObject(next)) continue;
    const parts = [resolve(next.$ref, root), next.anyOf, next.oneOf, next.allOf, next.then, next.else];
    for (const part of parts.flat()) nodes.add(part);
  }
  return [...nodes].filter(isObject);
}

function resolve(reference: unknown, root: unknown): unknown {
  if (typeof reference !== "string" || !/^#(?:\/|$)/.test(reference)) return undefined;
  const pointer = new URLSearchParams(`to=${reference.slice(1).replace(/[+&]/g, encodeURIComponent)}`).get("to");
  return toPath(pointer ?? "").reduce(own, root);
}

function field(branch: Node, key: string): unknown[] {
  const declared = own(branch.properties, key);
  // Users' patterns are not run here, so any of them may apply.
  return declared ? [declared] : [branch.additionalProperties, ...Object.values(branch.patternProperties ?? {})];
}

function item(branch: Node, index: string): unknown {
  if (Array.isArray(branch.items)) return own(branch.items, index) ?? branch.additionalItems;
  return own(branch.prefixItems, index) ?? branch.items;
}

function own(parent: unknown, key: string): unknown {
  return typeof parent === "object" && parent !== null && Object.hasOwn(parent, key)
    ? Reflect.get(parent, key)
    : undefined;
}
