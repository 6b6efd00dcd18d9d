import { defineToolkit } from "@/lib/toolkit/toolkit";
import { runJavascript } from "./run-javascript";

export const javascriptToolkit = defineToolkit({
  name: "javascript",
  description: "Runs the model's code in QuickJS, with no files or network.",
  offByDefault: true,
  tools: [runJavascript],
});
