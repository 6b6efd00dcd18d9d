import type { Issue } from "@/lib/errors";
import type { JsonSchema } from "@/lib/json/schema";
import { readOrder } from "./read-order";

type Request = { text: string; name: string | undefined; schema: JsonSchema | undefined };

/** The offline engine's structured output. */
export function readOffline({ text, name }: Request): { data: unknown; doubts: Issue[] } {
  if (name === "order") return { data: readOrder(text), doubts: [] };
  return { data: {}, doubts: [{ pointer: "", message: "Reading this needs a language model." }] };
}
