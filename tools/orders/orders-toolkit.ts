import { defineToolkit } from "@/lib/toolkit/toolkit";
import type { Extractor } from "./extract-order";
import { extractOrder } from "./extract-order";

export function ordersToolkit(extractions: Extractor) {
  return defineToolkit({
    name: "orders",
    description: "Orders pasted into the chat, as checked JSON.",
    instructions:
      "When the user pastes an order, call extract_order. They see its JSON, so do not repeat it; mention any problems.",
    tools: [extractOrder(extractions)],
  });
}
