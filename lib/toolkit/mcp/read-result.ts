import { isDeepStrictEqual } from "node:util";
import type { CallToolResult } from "@modelcontextprotocol/client";
import type { Schema } from "@/lib/json/schema/schema";
import { isObject, tryParseJson } from "@/lib/json/value";

/** The structured result alone, if the text only repeats it. Other text, images and files go beside it. */
export function readResult(result: CallToolResult): unknown {
  const { content = [], structuredContent } = result;
  const structured = JSON.stringify(structuredContent) ?? "";
  const attachments = content.filter(
    (block) => block.type !== "text" && !("data" in block && structured.includes(block.data)),
  );
  const attached = attachments.length > 0 && { attachments };
  const text = ownText(result);
  if (!structured) return { text, ...attached };
  return text || attached ? { ...(text && { text }), result: structuredContent, ...attached } : structuredContent;
}

export function readError(result: CallToolResult): string {
  const text = textsOf(result).join("\n");
  const structured = JSON.stringify(result.structuredContent);
  return structured && (!text || ownText(result)) ? `${text}\n${structured}`.trim() : text;
}

function textsOf({ content = [] }: CallToolResult): string[] {
  return content.flatMap((block) => (block.type === "text" ? [block.text] : []));
}

/** The text that says more than the structured result does. */
function ownText(result: CallToolResult): string {
  const { structuredContent: whole } = result;
  const texts = textsOf(result);
  if (whole === undefined) return texts.join("\n");

  // A server wraps a bare value in an object of one key, and may write a list as one block of text for each item.
  const values = isObject(whole) ? Object.values(whole) : [];
  const bare = values.length === 1 ? values[0] : whole;
  const repeats = (text: string, value: unknown) => text === value || isDeepStrictEqual(tryParseJson(text), value);
  const isItemByItem = Array.isArray(bare) && bare.length === texts.length;
  const saysMore = (text: string, index: number) =>
    ![whole, bare, ...(isItemByItem ? [bare[index]] : [])].some((value) => repeats(text, value));
  return texts.filter((text, index) => text.trim() && saysMore(text, index)).join("\n");
}

/** Checks the part of a result that the server's `outputSchema` is about, and then reads the whole. */
export function resultSchema(declared: Schema): Schema {
  return {
    ...declared,
    validate(value) {
      const result = value as CallToolResult;
      if (result.structuredContent === undefined) {
        return { ok: false, issues: [{ pointer: "", message: "The server sent no structured result." }] };
      }
      const checked = declared.validate(result.structuredContent);
      return checked.ok ? { ok: true, value: readResult(result) } : checked;
    },
  };
}
