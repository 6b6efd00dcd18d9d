import { request } from "node:http";
import type { Conversation } from "@/lib/agent/conversation";
import type { ToolListing } from "@/lib/approvals/list-tools";
import { limits } from "@/lib/limits";
import type { ScriptedReply } from "@/testing/scripted-model";
import { type LoadCase, type Outcome, type Stage, until } from "./stage";

/** The model gives `first` as its reply to a message, and words with a figure in them after that. */
async function openChat({ heavy, script }: Stage, first: ScriptedReply) {
  script.reply = ({ messages }) => (messages.at(-1)?.content === "Go." ? first : { text: "That makes $987,654.32." });
  const path = `/conversations/${(await heavy.json("POST /conversations", {})).id}`;
  return { path, say: (text = "Go.") => heavy.json<Conversation>(`POST ${path}/messages`, { text }) };
}

const calling = (name: string, size: number, count = 1) => ({
  calls: Array(count).fill({ name, arguments: { size } }),
});

function outcomeOf({ calls }: Conversation): Outcome {
  const byEnding = Map.groupBy(calls, ({ state, error }) =>
    /over the limit/.test(error ?? "") ? "over the limit" : state,
  );
  return { note: [...byEnding].map(([ending, { length }]) => `${length} ${ending}`).join(", ") || "refused" };
}

function manyCalls(count: number): LoadCase {
  return {
    async prepare(stage, share) {
      const calls = Array.from({ length: count * share }, (_, a) => ({ name: "add", arguments: { a, b: 1 } }));
      const { say } = await openChat(stage, { calls });
      return async () => outcomeOf(await say());
    },
  };
}

/** A large result, and then three more replies in the same conversation. */
function largeResult(tool: string, bytes: number): LoadCase {
  return {
    async prepare(stage, share) {
      const { say } = await openChat(stage, calling(tool, bytes * share));
      return async () => {
        const outcome = outcomeOf(await say());
        for (let reply = 0; reply < 3; reply++) await say("And then?");
        return outcome;
      };
    },
  };
}

export const chatCases: Record<string, LoadCase> = {
  calls: manyCalls(1000),
  "calls-at-limit": manyCalls(limits.callsPerReply),

  /** 2,000 prices are pasted, and the reply has a figure for each. */
  numbers: {
    async prepare(stage, share) {
      const list = (rate: number) =>
        Array.from({ length: 2000 * share }, (_, at) => `Cup: $${((at * 1.37 + 2) * rate).toFixed(2)}`).join("\n");
      const { say } = await openChat(stage, {});
      stage.script.reply = () => ({ text: list(1.07) });
      return async () => ({ note: `${(await say(list(1))).answer?.unverified.length} unverified` });
    },
  },

  result: largeResult("dump_bytes", 50_000_000),
  "result-at-limit": largeResult("dump_bytes", limits.toolResultBytes * 0.99),
  "mcp-result": largeResult("send_bytes", 11_000_000),

  /** Twenty clients that never read a turn of 10 MB. */
  unread: {
    async prepare(stage, share) {
      const { path, say } = await openChat(stage, { ...calling("dump_bytes", 1_990_000 * share, 5), delayMs: 500 });
      const headers = { authorization: `Bearer ${stage.heavy.key}` };
      return async () => {
        const answered = say();
        await until("the model is asked", () => stage.model.requests.length);
        const clients = Array.from({ length: 20 }, () =>
          request(`${stage.app.url}/api${path}/stream`, { headers }, (response) =>
            response.pause().on("error", () => {}),
          )
            .on("error", () => {})
            .end(),
        );
        return answered.then(outcomeOf).finally(() => clients.map((client) => client.destroy()));
      };
    },
  },

  "frozen-mcp": {
    isUnsized: true,
    async prepare(stage) {
      await (await openChat(stage, calling("freeze", 1))).say();
      async function isReady() {
        const { toolkits } = await stage.heavy.json<ToolListing>("GET /tools");
        return toolkits.find(({ name }) => name === "unruly")?.health.status === "ready";
      }
      return async () => {
        await until("it is noticed", async () => !(await isReady()), 100);
        await until("it is restarted", isReady, 100);
        return { note: "noticed and restarted" };
      };
    },
  },

  /** A tool blocks the event loop of one of two instances for 15 seconds. Everyone there waits, but nothing is given up. */
  "blocking-tool": {
    store: "PostgreSQL",
    isUnsized: true,
    async prepare(stage) {
      await stage.startInstance();
      const { say } = await openChat(stage, calling("block_ms", 15_000));
      return async () => outcomeOf(await say());
    },
  },
};
