import type { Extractions } from "@/lib/extraction/extractions";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { extractOrder } from "./extract-order";

export function ordersToolkit(extractions: Pick<Extractions, "create">) {
  return defineToolkit({
    name: "orders",
    description: "Orders pasted into the chat, as checked JSON.",
    instructions:
      "When the user pastes an order, call extract_order. They see its JSON, so do not repeat it; mention any problems.",
    tools: [extractOrder(extractions)],
  });
}
