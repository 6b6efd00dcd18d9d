import type { Schema } from "@/lib/json/schema/schema";
import type { Usage } from "@/lib/models/model";
import type { ToolData } from "@/lib/tool-data";
import type { InputSchema } from "./input-schema";
import type { RunOptions } from "./run/run-options";

/** What a tool's function is given beside its input. The model neither sees nor sets any of it. */
export type ToolContext<State = unknown> = {
  callId: string;
  /** Aborted by the timeout and by Stop. */
  signal: AbortSignal;
  /** Shows a line on the card while the tool runs. */
  progress(message: string): void;
  /** What the toolkit's `start` returned. */
  state: State;
  /** The toolkit's `settings` and `secrets` from countersign.json. */
  settings: Readonly<Record<string, unknown>>;
  /** What the person answered, if the tool asks a question. */
  answer?: string;
  conversation: {
    id: string;
    /** The id of the person whose conversation it is. */
    owner: string;
    model: string;
    toolData: ToolData;
    /** What the person has written in this conversation, the newest first; the last ten, or see `readsMessages`. */
    userMessages: string[];
  };
};

export type ToolBehaviour<Input, Returned, Output, State> = RunOptions & {
  name: string;
  description: string;
  run(input: Input, context: ToolContext<State>): Returned | Promise<Returned>;
  /** The card's sentence: what will happen if the call is approved. */
  summary?(input: Input, conversation: Pick<ToolContext["conversation"], "userMessages">): string;
  /** Gives `summary` the person's messages too, so that the card can say which it will read, and the last hundred. */
  readsMessages?: boolean;
  /** A short result for the model. The person still gets the whole output. */
  forModel?(output: Output): unknown;
  /** A line under the result on the card: where the data came from, or why not from where it should have. */
  note?(output: Output): ToolNote | undefined;
  /** A step on the way to an answer, and so left out of the final JSON. */
  lookup?: boolean;
  /** Makes the card a question. The person's reply comes as `context.answer`. */
  question?(input: Input): Question;
  /** What the tool itself spent on a model, to be counted in the turn's cost. */
  usage?(output: Output): Usage;
};

export type Question = { text: string; choices: string[] };

export type ToolNote = { text: string; tone: "info" | "warning"; link?: { label: string; href: string } };

/** Built-in, MCP and OpenAPI tools all take this shape, and so share one path to being run. */
export type Tool<State = unknown> = ToolBehaviour<unknown, unknown, unknown, State> & {
  input: InputSchema;
  /** Null where the tool's source declares none; its results are then shown as not validated. */
  output: Schema | null;
  /** What the tool's server says of it. Shown, never trusted. */
  claimsReadOnly?: boolean;
};

/** The loop's own tool, with which a model picks among many. */
export const catalogueToolName = "load_tools";

/** The names that every provider accepts. */
export const toolNamePattern = /^[A-Za-z_][\w-]{0,63}$/;
