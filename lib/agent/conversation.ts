import type { Call } from "@/lib/approvals/call";
import type { Status } from "@/lib/store/tables/conversations";
import type { ToolData } from "@/lib/tool-data";
import type { Switches } from "@/lib/toolkit/switches";
import type { Answer, Failure } from "./log/events";

export type { Status };

/** A person can change these at any time; they apply from the next model request or tool run. */
export type ConversationOptions = {
  model: string;
  toolData: ToolData;
  switches: Switches;
  /** A schema's name or a JSON Schema, for the final answer. */
  answerSchema: string | Record<string, unknown> | null;
};

export type ConversationSummary = { id: string; title: string; status: Status; updatedAt: string };

export type ConversationPage = { conversations: ConversationSummary[]; next: string | null };

/** A conversation as the API gives it. */
export type Conversation = ConversationSummary &
  ConversationOptions & { createdAt: string; calls: Call[]; answer: Answer | null; error: Failure | null };

/** A conversation as it is stored. */
export type ConversationRecord = {
  id: string;
  owner: string;
  title: string | null;
  options: ConversationOptions;
  status: Status;
  /** The instance that made the latest change, and so takes the next step. */
  runner: string | null;
  /** Goes up whenever a turn starts, resumes or ends. Work begun in an earlier epoch can no longer write. */
  epoch: number;
  /** The number of the latest turn, and the `seq` of the message that began it. */
  turn: number;
  turnSeq: number;
  lastSeq: number;
  createdAt: string;
  updatedAt: string;
};

const longestTitle = 120;

export function toTitle(text: string): string {
  const characters = [
    ...text
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim()
      .slice(0, longestTitle * 2 + 2),
  ];
  return characters.length > longestTitle ? `${characters.slice(0, longestTitle - 1).join("")}…` : characters.join("");
}
