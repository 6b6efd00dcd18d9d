import { expect, onTestFinished, test, vi } from "vitest";
import { localPerson } from "@/lib/accounts/person";
import { createBroadcaster } from "@/lib/agent/stream/broadcaster";
import { limits } from "@/lib/limits";
import { openBus } from "@/lib/store/bus";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";
import { startRelay } from "@/testing/start-relay";
import { testServerUrl } from "@/testing/test-store";
import { createFeed } from "./feed";
import { covers, isRefreshable } from "./messages";
import { staleAfterRequest } from "./stale-paths";

const eventually = (check) => vi.waitFor(check, { timeout: 15_000 });

function open(runtime, { owner = localPerson.id, checkAccess = async () => {} } = {}) {
  const leaving = new AbortController();
  const messages = runtime.feed.follow({ owner, checkAccess, signal: leaving.signal });
  onTestFinished(async () => {
    leaving.abort();
    await messages.return(undefined);
  });
  return messages;
}

/** What a feed has said since it opened. */
async function listen(runtime, options) {
  const heard = [];
  const ended = (async () => {
    for await (const message of open(runtime, options)) heard.push(message);
  })().catch((error) => error);
  await eventually(() => expect(heard).toContainEqual({ type: "heartbeat" }));
  expect(heard[0]).toEqual({ type: "stale", paths: ["/api/*"] });
  return {
    ended,
    of: (type) => heard.slice(1).filter((message) => message.type === type),
    isStale: (path) => heard.slice(1).some(({ paths = [] }) => covers(paths, path)),
  };
}

for (const [where, isShared] of [
  ["on the same instance", false],
  ["on another instance", true],
]) {
  test.skipIf(isShared && !testServerUrl)(
    `a person hears of their own work ${where}, and of nobody else's`,
    async () => {
      const [text, run] = [Promise.withResolvers(), Promise.withResolvers()];
      const { tool } = recordingTool({ run: (_, { progress }) => progress("Halfway") ?? run.promise });
      const script = [{ text: "Paying now.", hold: text.promise, ...calling("pay", { amount: 1 }) }, { text: "Paid." }];
      const chat = await startAgent({ script, tools: [tool] });
      const runtime = isShared ? await chat.openInstance() : chat.runtime;
      const [mine, theirs] = [await listen(runtime), await listen(runtime, { owner: "someone" })];

      const paused = chat.say("Pay");
      await eventually(() => expect(mine.of("text")).toMatchObject([{ id: chat.id, offset: 0, text: "Paying " }]));
      text.resolve();
      const answered = chat.approve((await paused).calls[0]);
      await eventually(() => expect(mine.of("progress")).toMatchObject([{ id: chat.id, message: "Halfway" }]));
      run.resolve();
      await answered;
      const lastSeq = (await chat.events()).length;
      await eventually(() => expect(mine.of("conversation").at(-1)).toMatchObject({ id: chat.id, lastSeq }));
      await eventually(() => expect(mine.isStale("/api/conversations")).toBe(true));

      await chat.runtime.extractions.create({ text: "Order K-7: 2x Lamp ($20 each). Total $40.", model: "offline" });
      await eventually(() => expect(mine.isStale("/api/extractions")).toBe(true));
      expect(["stale", "conversation", "text", "progress"].flatMap(theirs.of)).toEqual([]);
    },
  );
}

test("someone who joins in the middle of a reply is given its text so far", async () => {
  const chat = await startAgent({ script: [{ text: "Endless tale", hold: new Promise(() => {}) }] });
  const first = await listen(chat.runtime);
  await chat.agent.send(chat.id, "A story");
  await eventually(() => expect(first.of("text")).toHaveLength(1));
  expect((await listen(chat.runtime)).of("text")).toEqual(first.of("text"));
  await chat.agent.stop(chat.id);
});

test("a change that was never announced is found at the next check", async () => {
  const chat = await startAgent();
  const feed = await listen(chat.runtime);
  await chat.runtime.db.updateTable("conversations").set({ last_seq: 3 }).execute();
  chat.runtime.feed.checkAccess(localPerson.id);
  await eventually(() => expect(feed.of("conversation")).toEqual([{ type: "conversation", id: chat.id, lastSeq: 3 }]));
});

test.runIf(testServerUrl)("an instance whose bus was down calls everything stale, on the others too", async () => {
  const { runtime } = await startAgent();
  const feed = await listen(runtime);
  const relay = await startRelay(runtime.config.DATABASE_URL);
  onTestFinished(relay.close);
  const bus = await openBus(relay.url);
  onTestFinished(bus.close);
  createFeed({ db: runtime.db, bus, broadcaster: createBroadcaster(bus), toolbox: runtime.toolbox });

  relay.cut();
  relay.mend();
  await eventually(() => expect(feed.of("stale")).toEqual([{ type: "stale", paths: ["/api/*"] }]));
});

test("a batch's documents make it stale, those that fail too", async () => {
  const { runtime } = await startAgent({ script: () => ({ status: 401, body: {} }) });
  await runtime.start();
  const feed = await listen(runtime);
  const { id } = await runtime.batches.create({ files: [{ name: "a.txt", bytes: Buffer.from("Order 1: a lamp") }] });
  await eventually(() => expect(feed.isStale(`/api/batches/${id}/documents`)).toBe(true));
  expect((await runtime.batches.get(id)).counts.failed).toBe(1);
});

test("a toolkit whose tools change makes the list of tools stale", async () => {
  const tools = [];
  const { runtime } = await startAgent({ tools });
  const feed = await listen(runtime);
  tools.push(recordingTool().tool);
  await eventually(() => expect(feed.isStale("/api/tools")).toBe(true));
});

test("a feed ends with the access that opened it", async () => {
  const { runtime } = await startAgent();
  const checkAccess = vi.fn();
  const feed = await listen(runtime, { checkAccess });
  checkAccess.mockRejectedValue(new Error("Signed out."));
  runtime.feed.checkAccess(localPerson.id);
  expect(await feed.ended).toEqual(new Error("Signed out."));
});

test("what piles up for a reader who has stalled becomes one message", async () => {
  const { runtime } = await startAgent();
  const messages = open(runtime);
  await messages.next();
  for (let count = 0; count < 10_000; count++) runtime.feed.markStale(localPerson.id, [`/api/extractions/${count}*`]);
  await messages.next();
  expect((await messages.next()).value).toEqual({ type: "stale", paths: ["/api/*"] });
});

test("a person may have only so many feeds, and one that is closed makes room", async () => {
  const { runtime } = await startAgent();
  const feeds = Array.from({ length: limits.feedsPerPerson }, () => open(runtime));
  await Promise.all(feeds.map((feed) => feed.next()));
  expect(() => runtime.feed.admit(localPerson.id)).toThrow(/100 feeds/);
  expect(() => runtime.feed.admit("someone")).not.toThrow();
  await feeds[0].return(undefined);
  expect(() => runtime.feed.admit(localPerson.id)).not.toThrow();
});

test("a request makes stale its list and its member, and a refresh is of nothing heavier", () => {
  const stale = staleAfterRequest("/api/extractions/ext_1/corrections");
  const paths = [
    "/api/extractions",
    "/api/extractions/ext_1",
    "/api/batches/bat_1/documents",
    "/api/extractions/ext_2",
  ];
  expect(paths.map((path) => covers(stale, path))).toEqual([true, true, true, false]);
  expect(paths.every(isRefreshable)).toBe(true);
  expect(["/api/batches/bat_1/export", "/api/conversations/c/events/2/request"].some(isRefreshable)).toBe(false);
});
