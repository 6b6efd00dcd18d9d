import type { Insertable, Updateable } from "kysely";
import type { Call, CallState } from "@/lib/approvals/call";
import { parseJson } from "@/lib/json/exact-number";
import { compileOnce } from "@/lib/store/compile-once";
import type { Database } from "@/lib/store/open-database";
import type { Tables } from "@/lib/store/tables";
import type { Logged, Proposal } from "./call";

const insert = compileOnce((db, row: Insertable<Tables["calls"]>) => db.insertInto("calls").values(row));

export async function insertCall(
  db: Database,
  { id: conversationId, owner }: { id: string; owner: string },
  proposal: Proposal & Logged,
): Promise<void> {
  const { callId: id, seq, tool } = proposal;
  const input = JSON.stringify(proposal.input);
  await insert(db, {
    id,
    owner,
    conversation_id: conversationId,
    seq,
    tool,
    state: "proposed",
    proposed_input: input,
    input,
  });
}

type Change = Updateable<Tables["calls"]> & { state: CallState };

const update = compileOnce((db, { id, from, ...set }: Change & { id: string; from: CallState }) =>
  db.updateTable("calls").set(set).where("id", "=", id).where("state", "=", from).returning("id"),
);

/** The one way that a call changes state. False means that someone else moved it first. */
export async function moveCall(
  db: Database,
  { id, from, set }: { id: string; from: CallState; set: Change },
): Promise<boolean> {
  return (await update(db, { ...set, id, from })).length === 1;
}

export async function readCallState(db: Database, conversationId: string, id: string): Promise<CallState | undefined> {
  const query = db.selectFrom("calls").select("state").where("conversation_id", "=", conversationId);
  return (await query.where("id", "=", id).executeTakeFirst())?.state;
}

/** A tool's latest calls that ran to some end, newest first. */
export async function listLatestRuns(db: Database, conversationId: string, tool: string) {
  const rows = await db
    .selectFrom("calls")
    .select(["state", "input"])
    .where("conversation_id", "=", conversationId)
    .where("tool", "=", tool)
    .where("state", "in", ["succeeded", "failed", "interrupted"])
    .orderBy("seq", "desc")
    .limit(200)
    .execute();
  return rows.map(({ state, input }): Pick<Call, "state" | "input"> => ({ state, input: parseJson(input) }));
}
