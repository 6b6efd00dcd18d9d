import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { readEvents } from "@/lib/agent/log/event-table";
import { type Database, openDatabase } from "@/lib/store/open-database";
import { type ChatRequest, type ScriptedReply, startScriptedModel } from "@/testing/scripted-model";
import { startApp } from "@/testing/start-app";
import { startOutsideTool } from "@/testing/start-outside-tool";
import { createTestStore } from "@/testing/test-store";
import { ticketOf } from "./audit";
import { converse, readTrace } from "./clerk";
import type { ConversationLedger, Ledger } from "./ledger";
import { createRandom, type Random } from "./random";

type Plan = { seed: number; calls: number; kills: number; instances: number };

/** The seed fixes the work, the victims and when they die, counted in steps. The races themselves are real. */
export async function runFaults(plan: Plan): Promise<Ledger> {
  const toClose: (() => unknown)[] = [];
  try {
    return await run(plan, toClose);
  } finally {
    for (const close of toClose.reverse()) await close();
  }
}

async function run({ seed, calls, kills, instances }: Plan, toClose: (() => unknown)[]): Promise<Ledger> {
  const deadline = AbortSignal.timeout(60_000 + kills * 30_000 + calls * 500);
  const [killer, delays] = [createRandom(seed, "kills"), createRandom(seed, "delays")];
  const steps = new EventEmitter();
  const runs: Ledger["runs"] = [];

  const store = await createTestStore();
  toClose.push(store.remove);
  const db = await openDatabase(store.settings);
  toClose.push(() => db.destroy());
  const tool = await startOutsideTool(async (ticket) => {
    steps.emit("step");
    runs.push({ ticket, wasApproved: await isApproved(db, ticket) });
    await sleep(delays(4) ? 0 : delays(1500));
  });
  const model = await startScriptedModel((request, index) => {
    steps.emit("step");
    return { ...replyTo(request, index), delayMs: delays(200) };
  });
  toClose.push(tool.close, model.close);
  const apps = [];
  for (let count = 0; count < instances; count++) {
    const app = await startApp({ ...store.settings, ...model.env, ...tool.env });
    apps.push(app);
    toClose.push(app.stop);
  }

  const urls = apps.map(({ url }) => url);
  const clerk = (name: number | string) => ({ urls, deadline, random: createRandom(seed, "clerk", name) });
  const underWay: Promise<ConversationLedger>[] = [];
  for (let round = 0; round < kills; round++) {
    const share = Math.floor((calls * (round + 1)) / kills) - Math.floor((calls * round) / kills);
    const started = split(share, killer).map((size, index) => converse(clerk(`${round}.${index}`), size));
    underWay.push(...started);

    const ended = Promise.allSettled(started);
    for (let left = 1 + killer(Math.ceil(share * 1.3)); left > 0; left--)
      await Promise.race([once(steps, "step"), ended]);
    await sleep(killer(30));
    await apps[killer(instances)]?.restart("SIGKILL");
    steps.removeAllListeners();
    if ((round + 1) % 10 === 0) console.log(`Killed ${round + 1} of ${kills}`);
  }

  const conversations = await Promise.all(underWay);
  const auditor = { ...clerk("audit"), deadline: AbortSignal.timeout(120_000) };
  for (const conversation of conversations) conversation.stored = await readTrace(auditor, conversation.id);
  return { conversations, runs, kills };
}

/** A clerk's message is a number of calls and the conversation's id. No ticket is ever proposed twice. */
function replyTo({ messages }: ChatRequest, index: number): ScriptedReply {
  const last = messages.at(-1);
  if (last?.role !== "user") return { text: "Done." };
  const [count, conversationId] = String(last.content).split(" ");
  const tickets = Array.from({ length: Number(count) }, (_, place) => `${conversationId}.${index}.${place}`);
  return { calls: tickets.map((ticket) => ({ name: "pay", arguments: { ticket } })) };
}

async function isApproved(db: Database, ticket: string): Promise<boolean> {
  const events = await readEvents(db, ticket.split(".")[0] ?? "", { from: 1, through: 1_000_000 });
  const { callId } = events.filter((event) => event.type === "proposal").find((one) => ticketOf(one) === ticket) ?? {};
  return events.some((one) => one.type === "decision" && one.callId === callId && one.decision === "approve" && one.by);
}

/** Into conversations of one to three calls. */
function split(calls: number, random: Random): number[] {
  const sizes: number[] = [];
  for (let left = calls; left > 0; left -= sizes.at(-1) ?? 0) sizes.push(Math.min(left, 1 + random(3)));
  return sizes;
}
