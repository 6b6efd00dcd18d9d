import { defineToolkit } from "@/lib/toolkit/toolkit";
import { add } from "./add";
import { areaCircle } from "./area-circle";
import { calculate } from "./calculate";

export const calculatorToolkit = defineToolkit({
  name: "calculator",
  description: "Decimal arithmetic.",
  instructions: "Do arithmetic with a tool, not in your head. If a step needs another's result, wait for that result.",
  tools: [add, areaCircle, calculate],
});
