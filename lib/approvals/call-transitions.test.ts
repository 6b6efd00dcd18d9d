import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { statusOf, toTurns } from "@/lib/agent/log/turn";
import { toHistory } from "@/lib/agent/prompt/history";
import { AppError } from "@/lib/errors";
import { seeded } from "@/testing/seeded";
import { recordingTool, startAgent } from "@/testing/start-agent";

const kinds = ["message", "approve", "approve", "edit", "reject", "finish", "stop", "crash", "retry", "again"];
const action = fc.record({ kind: fc.constantFrom(...kinds), pick: fc.nat(2) });
/** The actions of one group race each other. */
const scenario = fc.array(fc.array(action, { minLength: 1, maxLength: 3 }), { minLength: 4, maxLength: 12 });

const lives = /^proposal( (approve( (succeeded|interrupted))?|reject rejected|superseded))?$/;

test("in any order of message, decision, edit, stop and crash, a call runs at most once, as approved", async () => {
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const runs = new Map();
  let held = [];
  const { tool } = recordingTool({
    run(input, { callId }) {
      runs.set(callId, [...(runs.get(callId) ?? []), input]);
      return new Promise((resolve) => held.push(resolve));
    },
  });
  const script = ({ messages }, index) =>
    messages.at(-1).role === "user"
      ? { calls: [1, 2].map((part) => ({ name: "pay", arguments: { amount: index * 2 + part } })) }
      : { text: "Done." };
  const chat = await startAgent({ tools: [tool], script });
  const { agent, agentHost, db } = chat.runtime;
  const reached = new Set();

  async function act(id, calls, { kind, pick }) {
    const callId = calls.at(-1 - pick)?.id ?? "none";
    if (kind === "message") await agent.send(id, "pay");
    if (kind === "approve") await agent.decide(id, callId, { decision: "approve" });
    if (kind === "edit") await agent.decide(id, callId, { decision: "approve", input: { amount: 0.5 } });
    if (kind === "reject") await agent.decide(id, callId, { decision: "reject" });
    if (kind === "finish") held.shift()?.();
    if (kind === "stop") await agent.stop(id);
    if (kind === "retry") await agent.retry(id);
    if (kind === "again") await agent.proposeAgain(id, callId);
    if (kind !== "crash") return;
    // The instance is given up for dead while its work goes on, which is harder to survive than a clean death.
    await db.updateTable("calls").set({ runner: "dead" }).where("conversation_id", "=", id).execute();
    await db.updateTable("conversations").set({ runner: "dead" }).where("id", "=", id).execute();
    await agentHost.sweep();
  }

  /** Waits out the model. A conversation that is stuck fails here. */
  const quiet = (id) =>
    vi.waitUntil(
      async () => {
        const now = await agent.get(id);
        return (now.status !== "running" || now.calls.some(({ state }) => state === "running")) && now;
      },
      { interval: 5, timeout: 10_000 },
    );

  const property = fc.asyncProperty(scenario, async (groups) => {
    const { id } = await agent.create();
    await agent.send(id, "pay");
    for (const group of groups) {
      const { calls } = await quiet(id);
      const outcomes = await Promise.allSettled(group.map((one) => act(id, calls, one)));
      expect(outcomes.filter(({ reason }) => reason && !AppError.is(reason))).toEqual([]);
    }
    await agent.stop(id);
    held = [];

    const [{ calls, status }, events] = [await agent.get(id), await agent.events(id)];
    const turns = toTurns(events);
    expect(events.map(({ seq }) => seq)).toEqual(events.map((_, index) => index + 1));
    expect(status).toBe(statusOf(turns.at(-1)));
    expect(calls.map(({ state }) => state)).toEqual(turns.flatMap((turn) => turn.calls.map(({ state }) => state)));
    // This throws if any call lacks a result.
    expect(toHistory(turns, "any").length).toBeGreaterThan(0);

    for (const call of calls) {
      const life = events
        .filter(({ callId }) => callId === call.id)
        .map((event) => event.state ?? event.decision ?? event.type);
      expect(life.join(" ")).toMatch(lives);
      const ran = runs.get(call.id) ?? [];
      const mayHaveRun = call.state === "succeeded" || (call.state === "interrupted" && ran.length > 0);
      expect(ran).toEqual(mayHaveRun ? [call.input] : []);
      reached.add(call.state);
    }
  });
  await fc.assert(property, { ...seeded(20261221, 60), endOnFailure: true });
  expect([...reached].sort()).toEqual(["interrupted", "rejected", "succeeded", "superseded"]);
}, 120_000);
