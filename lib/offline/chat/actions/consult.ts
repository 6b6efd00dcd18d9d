import type { z } from "zod";
import type { Call } from "../read-turns";
import type { Desk, Progress } from "./progress";
import { plain, sentence } from "./wording";

type Question<Output> = Call & {
  output: z.ZodType<Output>;
  /** Completes "I could not …". */
  purpose: string;
};

type Answer<Output> = {
  state: "answered";
  output: Output;
  /** What ran: the edit, if there was one. */
  input: Call["input"];
  /** Opens the reply, if there was an edit. */
  preface: string;
};

/** A tool's answer if this turn has it; otherwise the call to make, or why there will be no answer. */
export function consult<Output>({ turn, offered }: Desk, question: Question<Output>): Answer<Output> | Progress {
  const { tool, input, purpose } = question;
  const done = (text: string): Progress => ({ state: "done", text });
  const outcome = turn.calls.findLast((call) => call.tool === tool && isSame(call.input, input))?.outcome;

  if (!outcome) {
    if (offered.has(tool)) return { state: "calling", calls: [{ tool, input }] };
    return done(`I cannot ${purpose}, because the \`${tool}\` tool is not available here.`);
  }
  if (outcome.state === "rejected") return done(`You rejected the call, so I did not ${purpose}.`);
  if (outcome.state === "failed") return done(`I could not ${purpose}: ${sentence(plain(outcome.message))}`);

  const parsed = question.output.safeParse(outcome.output);
  if (!parsed.success)
    return done(`The \`${tool}\` tool ran, but I cannot read what it gave. Its card shows the result.`);
  const preface = outcome.editedInput ? "You edited the call. " : "";
  return { state: "answered", output: parsed.data, input: outcome.editedInput ?? input, preface };
}

function isSame(a: Call["input"], b: Call["input"]): boolean {
  return Object.keys({ ...a, ...b }).every((key) => a[key] === b[key]);
}
