import type { Updateable } from "kysely";
import type { Call, CallState } from "@/lib/approvals/call";
import { parseJson } from "@/lib/json/exact-number";
import type { Database } from "@/lib/store/open-database";
import type { Tables } from "@/lib/store/tables";
import type { Logged, Proposal } from "./call";

export async function insertCall(
  db: Database,
  { id: conversationId, owner }: { id: string; owner: string },
  proposal: Proposal & Logged,
): Promise<void> {
  const { callId: id, seq, tool } = proposal;
  const input = JSON.stringify(proposal.input);
  await db
    .insertInto("calls")
    .values({ id, owner, conversation_id: conversationId, seq, tool, state: "proposed", proposed_input: input, input })
    .execute();
}

/** The one way that a call changes state. False means that someone else moved it first. */
export async function moveCall(
  db: Database,
  { id, from, set }: { id: string; from: CallState; set: Updateable<Tables["calls"]> & { state: CallState } },
): Promise<boolean> {
  const update = db.updateTable("calls").set(set).where("id", "=", id).where("state", "=", from);
  return (await update.executeTakeFirst()).numUpdatedRows === 1n;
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
