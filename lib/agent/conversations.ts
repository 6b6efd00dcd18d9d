import { z } from "zod";
import type { Call } from "@/lib/approvals/call";
import { createId } from "@/lib/create-id";
import { AppError } from "@/lib/errors";
import { createPacer } from "@/lib/pool/slices";
import { allowedToolData, toolDataSources } from "@/lib/tool-data";
import { switchesSchema } from "@/lib/toolkit/switches";
import type { AgentContext } from "./context";
import type { Conversation, ConversationOptions, ConversationRecord } from "./conversation";
import { toTitle } from "./conversation";
import { changeConversation } from "./log/change";
import {
  deleteConversation,
  insertConversation,
  listConversations,
  readConversation,
  titleOf,
} from "./log/conversation-table";
import { readCallRows, readEvents, withOutcomes } from "./log/event-table";
import type { ConversationEvent, EventOf } from "./log/events";

export const conversationRequestSchema = z
  .object({
    title: z.string().transform(toTitle).pipe(z.string().min(1, "The title is empty.")),
    model: z.string(),
    toolData: z.enum(toolDataSources),
    switches: switchesSchema,
    answerSchema: z.union([z.string(), z.record(z.string(), z.unknown())]).nullable(),
  })
  .partial();

type Request = z.infer<typeof conversationRequestSchema>;

export function createConversations(context: AgentContext) {
  const { db, models } = context;
  const owner = context.person.id;

  async function checkOptions({ model, toolData, answerSchema }: Request): Promise<void> {
    if (model !== undefined) models.get(model);
    if (toolData && !allowedToolData(context.toolData).includes(toolData)) {
      throw new AppError("invalid", `Live data is off, because this server runs with TOOL_DATA=${context.toolData}.`);
    }
    if (answerSchema != null) await context.schemas.resolve(answerSchema);
  }

  async function get(id: string): Promise<Conversation> {
    // In one transaction, so that the calls and the status are of the same moment.
    const [record, rows] = await db
      .transaction()
      .setIsolationLevel("repeatable read")
      .execute(async (trx) => [await readConversation(trx, owner, id), await readCallRows(trx, id)] as const);
    const pace = createPacer();
    const calls = await withOutcomes(db, id, rows);
    await pace();
    const [last] = await readEvents(db, id, { from: record.lastSeq, through: record.lastSeq });
    await pace();
    return toConversation(record, calls, last);
  }

  return {
    get,
    /** Throws as `get` does, without reading every call's result. */
    checkExists: async (id: string) => void (await readConversation(db, owner, id)),
    list: (before?: string) => listConversations(db, owner, before),

    async create({ title, ...given }: Request = {}): Promise<Conversation> {
      await checkOptions(given);
      const defaults = { model: models.default.id, toolData: context.toolData, switches: {}, answerSchema: null };
      const options: ConversationOptions = { ...defaults, ...given };
      const [id, now] = [createId("conversation"), new Date().toISOString()];
      const fresh = { owner, status: "idle", runner: null, epoch: 0, turn: 0, turnSeq: 0, lastSeq: 0 } as const;
      const record = { id, title: title ?? null, options, ...fresh, createdAt: now, updatedAt: now };
      await insertConversation(db, record);
      return toConversation(record, []);
    },

    async update(id: string, { title, ...given }: Request): Promise<Conversation> {
      await checkOptions(given);
      await changeConversation(context, { id, owner }, ({ conversation }) => {
        conversation.title = title ?? conversation.title;
        conversation.options = { ...conversation.options, ...given };
      });
      return get(id);
    },

    async remove(id: string): Promise<void> {
      await readConversation(db, owner, id);
      await deleteConversation(db, id);
      context.broadcaster.publish(id, { type: "deleted" });
    },
  };
}

function toConversation(record: ConversationRecord, calls: Call[], last?: ConversationEvent): Conversation {
  const { id, status, options, createdAt, updatedAt } = record;
  const answer = last?.type === "answer" ? bodyOf(last) : null;
  const error = last?.type === "failure" ? bodyOf(last) : null;
  return { id, title: titleOf(record), status, ...options, calls, answer, error, createdAt, updatedAt };
}

function bodyOf<Event extends EventOf<"answer" | "failure">>({ seq, at, turn, type, ...body }: Event) {
  return body;
}
