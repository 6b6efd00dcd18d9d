import { z } from "zod";
import { defineTool } from "@/lib/toolkit/define-tool";
import { defineToolkit } from "@/lib/toolkit/toolkit";
import { runInSandbox } from "./run-in-sandbox";

const limits = { milliseconds: 5000, memoryMb: 64, characters: 50_000 };

export const runJavascript = defineTool({
  name: "run_javascript",
  description:
    "Run JavaScript in a sandbox. The result is the value of the last expression, with anything given to console.log. " +
    `There are no files, network, modules or timers; it has ${limits.milliseconds / 1000} seconds and ${limits.memoryMb} MB.`,
  input: z.strictObject({ code: z.string().min(1).max(100_000).meta({ contentMediaType: "text/javascript" }) }),
  output: z.object({ result: z.unknown(), logs: z.array(z.string()) }),
  summary: () => "Run this JavaScript, with no files or network",
  run: ({ code }, { signal }) => runInSandbox({ code, limits }, signal),
});

export const javascriptToolkit = defineToolkit({
  name: "javascript",
  description: "Runs the model's code in QuickJS, with no files or network.",
  offByDefault: true,
  tools: [runJavascript],
});
