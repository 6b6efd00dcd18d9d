import { type Issue, messageOf } from "@/lib/errors";
import { parseJson } from "@/lib/json/exact-number";
import { toPointer } from "@/lib/json/pointer";
import { isObject, tryParseJson } from "@/lib/json/value";
import type { Field, Member, Slot } from "./to-field";
import { type NumberValue, readTypedNumber } from "./typed-number";

/**
 * What a form holds. A value stays a value until someone types over it, so what nobody touched is never written out
 * and read back. A draft is JSON, and so can be stored.
 */
export type Draft =
  | { kind: "value"; value?: unknown }
  /** In a box for a number or for JSON, where "1," or half an object has no value yet. */
  | { kind: "typed"; text: string }
  | { kind: "members"; members: [string, Draft][] }
  | { kind: "items"; items: Draft[] };

export const absent: Draft = { kind: "value" };

export function toDraft(slot: Slot, given: unknown): Draft {
  const { field } = slot;
  const value = given === undefined ? blankOf(slot) : given;
  if (field.kind === "list" && Array.isArray(value)) {
    return { kind: "items", items: value.map((item) => toDraft({ field: field.item, required: true }, item)) };
  }
  if (field.kind !== "object" || !isObject(value)) return { kind: "value", value };
  const held = new Map(Object.entries(value));
  const members = membersOf(field, [...held.keys()]);
  const drafts = new Map(members.map((member) => [member.name, toDraft(member, held.get(member.name))]));
  // The value's own order of keys comes first.
  const names = new Set([...held.keys(), ...drafts.keys()]);
  return { kind: "members", members: [...names].map((name) => [name, drafts.get(name) ?? absent]) };
}

/** The members that the schema names, and then any others that the value has: all that will run can be seen. */
export function membersOf({ members }: Extract<Field, { kind: "object" }>, keys: string[]): Member[] {
  const named = new Set(members.map(({ name }) => name));
  const field: Field = { kind: "json", nullable: false };
  return [...members, ...keys.flatMap((name) => (named.has(name) ? [] : { name, required: false, field }))];
}

/** What an empty control can stand for, the usual meaning first. Undefined leaves the key out. */
export function blanksOf({ field, required }: Slot): unknown[] {
  const empties = { text: [""], list: [[]], object: [{}], number: [], choice: [], json: [] };
  const empty = field.kind === "text" && !field.mayBeEmpty ? [] : empties[field.kind];
  return [...(required ? [] : [undefined]), ...(field.nullable ? [null] : []), ...empty];
}

export function blankOf(slot: Slot): unknown {
  return blanksOf(slot)[0];
}

/** A box's text gives a value, a fault, or a question between two `readings`. */
export type Reading = { value?: unknown; fault?: string; readings?: NumberValue[] };

export function readTyped(slot: Slot, text: string, writesComma: boolean): Reading {
  if (!text.trim()) return { value: blankOf(slot) };
  return slot.field.kind === "number" ? readNumber(text, writesComma) : readJson(text);
}

function readNumber(text: string, writesComma: boolean): Reading {
  try {
    const readings = readTypedNumber(text, writesComma);
    if (readings.length === 1) return { value: readings[0] };
    if (readings.length === 0) return { fault: "That is not a number. Write it like 1500 or 1.5." };
    return { fault: `Is that ${readings.map((one) => JSON.stringify(one)).join(" or ")}?`, readings };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** Bare words are text. What opens as JSON must be JSON, or a slip would send a whole object as one string. */
function readJson(text: string): Reading {
  try {
    return { value: parseJson(text) };
  } catch (error) {
    const isText = error instanceof SyntaxError && !/^\s*["[{]/.test(text);
    return isText ? { value: text } : { fault: `That is not valid JSON. ${messageOf(error)}` };
  }
}

/** The value of a whole draft. It must not be used while there are `issues`. */
export function readDraft(root: Slot, whole: Draft, writesComma: boolean): { value: unknown; issues: Issue[] } {
  const issues: Issue[] = [];

  function read(slot: Slot, draft: Draft, pointer: string): unknown {
    const { field } = slot;
    if (draft.kind === "typed") {
      const { value, fault } = readTyped(slot, draft.text, writesComma);
      if (fault) issues.push({ pointer, message: fault });
      return value;
    }
    if (draft.kind === "items" && field.kind === "list") {
      return draft.items.map((item, index) => {
        const [known, place] = [issues.length, `${pointer}/${index}`];
        const value = read({ field: field.item, required: true }, item, place);
        // JSON would write the gap as null.
        if (value === undefined && issues.length === known) issues.push({ pointer: place, message: valueNeeded });
        return value;
      });
    }
    if (draft.kind === "members" && field.kind === "object") {
      const drafts = new Map(draft.members);
      const slots = new Map(membersOf(field, [...drafts.keys()]).map((member) => [member.name, member]));
      const entries = draft.members.map(([name, child]) => {
        const member = slots.get(name);
        return [name, member && read(member, child, pointer + toPointer([name]))];
      });
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    }
    return draft.kind === "value" ? draft.value : undefined;
  }

  return { value: read(root, whole, ""), issues };
}

export const valueNeeded = "A value is needed.";

/** What a box for a number or for JSON shows. */
export function textOf(slot: Slot, draft: Draft): string {
  if (draft.kind === "typed") return draft.text;
  const value = draft.kind === "value" ? draft.value : undefined;
  const isBlank = value === undefined || (value === null && (slot.field.kind === "number" || blankOf(slot) === null));
  return isBlank ? "" : JSON.stringify(value, null, 2);
}

/** A choice as its list shows it. A string goes in quotes if it could be taken for another choice, or for none. */
export function labelOf(choice: unknown): string {
  const isPlain = typeof choice === "string" && choice !== "" && tryParseJson(choice) === undefined;
  return isPlain ? choice : JSON.stringify(choice);
}
