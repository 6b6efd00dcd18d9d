import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { tableFor } from "./rates";

export const listSupported = defineTool({
  name: "list_supported",
  description: "List the ISO codes of the currencies that can be converted. Use it when a currency is unknown.",
  input: z.strictObject({}),
  output: z.object({ codes: z.array(z.string()), source: z.enum(["snapshot", "sample"]) }),
  lookup: true,
  idempotent: true,
  summary: () => "List the supported currencies",
  note: ({ source }) => ({ text: `The currencies of the ${tableFor(source).label}.`, tone: "info" }),
  run(_input, { conversation }) {
    // Live rates fall back to the snapshot, so its codes are the ones that are sure to get an answer.
    const { codes, source } = tableFor(conversation.toolData);
    return { codes, source };
  },
});
