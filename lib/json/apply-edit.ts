import { AppError } from "@/lib/errors";
import { toPath, toPointer, valueAt } from "./pointer";
import { isObject } from "./value";

/** One change, in the words of JSON Patch. */
export type Edit = { op: "replace" | "add"; pointer: string; value: unknown } | { op: "remove"; pointer: string };

/** Gives a changed copy. */
export function applyEdit(root: unknown, edit: Edit): unknown {
  const nowhere = () => new AppError("invalid", `The record has no place ${edit.pointer} to ${edit.op}.`);
  if (edit.op !== "add" && valueAt(root, edit.pointer) === undefined) throw nowhere();
  const path = toPath(edit.pointer);
  const key = path.pop();
  if (key === undefined) return edit.op === "remove" ? null : edit.value;

  const copy = structuredClone(root);
  const parent = valueAt(copy, toPointer(path));
  if (Array.isArray(parent) && /^(0|[1-9]\d*)$/.test(key) && Number(key) <= parent.length) {
    parent.splice(Number(key), edit.op === "add" ? 0 : 1, ...(edit.op === "remove" ? [] : [edit.value]));
  } else if (!isObject(parent)) {
    throw nowhere();
  } else if (edit.op === "remove") {
    delete parent[key];
  } else {
    // Assignment would treat `__proto__` as the prototype.
    Object.defineProperty(parent, key, { value: edit.value, enumerable: true, writable: true, configurable: true });
  }
  return copy;
}

/** Where the value at a pointer stands after an edit to `root`; undefined if the edit replaced or removed it. */
export function pointerAfter(pointer: string, edit: Edit, root: unknown): string | undefined {
  const parent = edit.pointer.slice(0, edit.pointer.lastIndexOf("/"));
  const shifts = edit.op !== "replace" && Array.isArray(valueAt(root, parent));
  const inserts = shifts && edit.op === "add";
  if (!inserts && `${pointer}/`.startsWith(`${edit.pointer}/`)) return undefined;
  if (!shifts || !pointer.startsWith(`${parent}/`)) return pointer;

  const [index, ...rest] = toPath(pointer.slice(parent.length));
  if (Number(index) < Number(edit.pointer.slice(parent.length + 1))) return pointer;
  return parent + toPointer([Number(index) + (inserts ? 1 : -1), ...rest]);
}
