import { hash } from "node:crypto";
import { createRunner, type Shared } from "../run/create-runner";
import { unlessFaulty } from "../run/tool-code";
import { summariseCall } from "../summarise-call";
import type { Question, Tool } from "../tool";
import { checkArguments } from "./check-arguments";

type Membership = {
  toolkit: string;
  instructions?: string;
  onByDefault: boolean;
  isRemote: boolean;
  renamedFrom?: string;
  /** What a rule may have called it before it was renamed. */
  formerNames: string[];
};

/** A tool under its final name and options, ready to be offered, checked and run. */
export type InstalledTool = ReturnType<typeof installTool>;

export function installTool(tool: Tool, membership: Membership, shared: Shared) {
  const { name, description, input, output, claimsReadOnly, idempotent } = tool;
  return {
    ...membership,
    name,
    description,
    input,
    output,
    claimsReadOnly,
    idempotent,
    question: tool.question !== undefined,
    readsMessages: tool.readsMessages,
    asksModel: tool.usage && true,
    /** Changes when what the model is told of the tool changes. */
    fingerprint: hash("sha256", JSON.stringify([membership.toolkit, description, input.json, output?.json])),
    check: (given: unknown) => checkArguments(input, given),
    describe: (given: unknown, userMessages: string[] = []) => describe(tool, given, userMessages),
    run: createRunner(tool, shared),
  };
}

function describe(tool: Tool, given: unknown, userMessages: string[]): { summary: string; question?: Question } {
  const parsed = tool.input.validate(given);
  const input = parsed.ok ? parsed.value : given;
  const question = tool.question?.(input);
  const summary = unlessFaulty(tool.name, () => tool.summary?.(input, { userMessages }));
  return { summary: summary ?? question?.text ?? summariseCall(`Run ${tool.name}`, given), question };
}
