import type { CallToolResult } from "@modelcontextprotocol/client";
import type { Schema } from "@/lib/json/schema/schema";

export function textOf({ content = [] }: CallToolResult): string {
  return content.flatMap((block) => (block.type === "text" ? [block.text] : [])).join("\n");
}

/** The structured result if there is one, which the text only repeats; else the text. Images and files go beside it. */
export function readResult(result: CallToolResult): unknown {
  const { content = [], structuredContent } = result;
  const structured = JSON.stringify(structuredContent) ?? "";
  const attachments = content.filter(
    (block) => block.type !== "text" && !("data" in block && structured.includes(block.data)),
  );
  if (attachments.length === 0) return structured ? structuredContent : { text: textOf(result) };
  return structured ? { result: structuredContent, attachments } : { text: textOf(result), attachments };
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
