import { z } from "zod";
import { describeIssues } from "@/lib/errors";
import { parseModelJson } from "@/lib/json/parse-model-json";
import { coerce } from "@/lib/json/schema/coerce";
import { fromZod, type Schema, type Validated } from "@/lib/json/schema/schema";
import { type ModelReply, type ModelRequest, textOf } from "../model";
import type { Finding } from "./check";

export type Probe = {
  name: string;
  system: string;
  user: string;
  request?: Pick<ModelRequest, "tools" | "output">;
  judge(reply: ModelReply): Finding;
};

const sum = fromZod(z.object({ a: z.number(), b: z.number() }));
const delivery = fromZod(z.strictObject({ colour: z.string(), boxes: z.number() }));
const larger = "Choose a larger model.";

/** Each asks for the real thing, since servers accept tools and schemas that they then ignore. */
export const probes: Probe[] = [
  {
    name: "Reply",
    system: "Answer in at most five words.",
    user: "Hello",
    judge({ parts, finish, finishDetail, firstTokenMs }) {
      if (finish === "stop" && textOf(parts).trim()) {
        return { status: "passed", detail: `First token after ${firstTokenMs} ms: ${quote(textOf(parts))}` };
      }
      const detail =
        finishDetail ?? (finish === "length" ? "The reply ran into the length limit." : "The reply was empty.");
      return { status: "failed", detail, mend: "Choose a model that is tuned to follow instructions." };
    },
  },
  {
    name: "Tool calling",
    system: "Use the tools for all arithmetic. Do not work anything out yourself.",
    user: "What is 1234 plus 4321?",
    request: { tools: [{ type: "function", name: "add", description: "Add two numbers.", inputSchema: sum.json }] },
    judge({ parts }) {
      const call = parts.find((part) => part.type === "tool-call");
      if (!call) {
        const mend =
          "The chat needs a model that calls tools, on a server that passes them on. Extraction needs no tools.";
        return { status: "failed", detail: `It called no tool, and said: ${quote(textOf(parts))}`, mend };
      }
      const called = `It called ${quote(call.tool)} with ${shorten(call.rawArguments)}`;
      const input = read(call.rawArguments, sum);
      if (call.tool !== "add" || !input.ok) {
        return { status: "failed", detail: `${called}, which does not fit the tool offered.`, mend: larger };
      }
      if (input.value.a + input.value.b === 1234 + 4321) return { status: "passed", detail: `${called}.` };
      return { status: "warning", detail: `${called}, which are not the numbers asked about.`, mend: larger };
    },
  },
  {
    name: "JSON schema",
    system: "Extract the data from the user's text.",
    user: "Colour: teal\nBoxes: 3",
    request: { output: { name: "custom", schema: delivery.json } },
    judge({ parts, structured }) {
      const answer = read(textOf(parts), delivery);
      if (!answer.ok) {
        const detail = `It said ${quote(textOf(parts))}, which will not do: ${describeIssues(answer.issues)}`;
        return { status: "failed", detail, mend: "Choose a model and a server that support structured output." };
      }
      const gave = `It gave ${shorten(JSON.stringify(answer.value))}`;
      if (structured?.mode !== "json_schema") {
        const mend = "Answers are still validated, but a model with structured output needs fewer repairs.";
        return { status: "warning", detail: `${gave}, but the schema could only be put in the prompt.`, mend };
      }
      const isRight = answer.value.colour.toLowerCase() === "teal" && answer.value.boxes === 3;
      if (isRight) return { status: "passed", detail: `${gave}.` };
      return { status: "warning", detail: `${gave}, which fits the schema but not the text.`, mend: larger };
    },
  },
];

function read<T>(text: string, schema: Schema<T>): Validated<T> {
  const parsed = parseModelJson(text);
  if (!parsed.ok) return { ok: false, issues: [{ pointer: "", message: parsed.message }] };
  return schema.validate(coerce(parsed.value, schema.json).value);
}

function quote(text: string): string {
  return `“${shorten(text)}”`;
}

/** One line, with no control character that a terminal would obey. */
function shorten(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return line.length > 80 ? `${line.slice(0, 80).toWellFormed()}…` : line;
}
