import { execFileSync } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";
import { testServerUrl } from "@/testing/test-store";

const payment = calling("pay", { amount: 5 });

/** An instance with a call in hand that never ends, and a second instance on the same store. */
async function twoInstances(file) {
  let isFirstRun = true;
  const testOver = Promise.withResolvers();
  const { tool, runs } = recordingTool({ run: () => (isFirstRun ? testOver.promise : undefined) });
  const script = ({ messages }) => (messages.at(-1).content === '{"paid":5}' ? { text: "Paid." } : payment);
  const chat = await startAgent({ tools: [tool], script, file });
  // Closing would otherwise wait out its time of grace.
  onTestFinished(testOver.resolve);
  await chat.runtime.agentHost.beat();
  await chat.agent.send(chat.id, "pay");
  const call = await vi.waitUntil(async () => (await chat.agent.get(chat.id)).calls[0], { timeout: 20_000 });
  if (call.state === "proposed") await chat.agent.decide(chat.id, call.id, { decision: "approve" });
  await vi.waitUntil(() => runs.length === 1, { timeout: 20_000 });
  isFirstRun = false;

  const other = await chat.openInstance();
  async function sweep(times, { firstIsAlive = false } = {}) {
    for (let count = 0; count < times; count++) {
      if (firstIsAlive) await chat.runtime.agentHost.sweep();
      await other.agentHost.sweep();
    }
    return other.agent.get(chat.id);
  }
  return { chat, call, runs, sweep };
}

test("a live instance's call is left alone, however long it takes", async () => {
  const { chat, sweep } = await twoInstances();
  expect(await sweep(12, { firstIsAlive: true })).toMatchObject({ status: "running", calls: [{ state: "running" }] });
  await chat.agent.stop(chat.id);
});

test("a silent instance's call is interrupted, and runs again only from a new card", async () => {
  const { chat, call, runs, sweep } = await twoInstances();
  expect((await sweep(5)).status).toBe("running");
  expect(await sweep(1)).toMatchObject({
    status: "failed",
    error: { code: "interrupted" },
    calls: [{ state: "interrupted", error: expect.stringContaining("outcome is unknown") }],
  });
  await expect(chat.approve(call)).rejects.toMatchObject({ code: "conflict" });

  await chat.agent.proposeAgain(chat.id, call.id);
  const { calls } = await chat.agent.settled(chat.id);
  expect(calls[1]).toMatchObject({ state: "proposed", input: { amount: 5 } });
  expect(runs).toHaveLength(1);
  await expect(chat.agent.proposeAgain(chat.id, call.id)).rejects.toThrow("again already");
  expect((await chat.approve(calls[1])).answer).toMatchObject({ text: "Paid.", results: [{ paid: 5 }] });
  await expect(chat.agent.proposeAgain(chat.id, calls[1].id)).rejects.toMatchObject({ code: "conflict" });
});

test("the count of silences goes on when the instance that was counting is replaced", async () => {
  const { chat, sweep } = await twoInstances();
  await sweep(4);
  const successor = await chat.openInstance();
  for (let count = 0; count < 3; count++) await successor.agentHost.sweep();
  expect((await chat.agent.get(chat.id)).status).toBe("failed");
});

test("not even an allow rule lets the model repeat an interrupted call", async () => {
  const { chat, runs, sweep } = await twoInstances({ policies: [{ effect: "allow", tool: "pay" }] });
  await sweep(6);
  await chat.agent.retry(chat.id);
  expect((await chat.agent.settled(chat.id)).calls.map(({ state }) => state)).toEqual(["interrupted", "proposed"]);
  expect((await chat.say("What happened?")).calls.at(-1).state).toBe("proposed");
  expect(runs).toHaveLength(1);
});

test("a result that the store would not take leaves the call interrupted, not running for ever", async () => {
  const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  const rename = (from, to) => chat.runtime.db.schema.alterTable(from).renameTo(to).execute();
  const { tool } = recordingTool({ run: () => rename("events", "elsewhere") });
  const chat = await startAgent({ tools: [tool], script: [payment] });
  await chat.agent.decide(chat.id, (await chat.say("a private message")).calls[0].id, { decision: "approve" });
  await vi.waitFor(() => expect(stderr).toHaveBeenCalledWith(expect.stringContaining("work_lost")), {
    timeout: 20_000,
  });
  await rename("elsewhere", "events");

  await chat.runtime.agentHost.sweep();
  await chat.runtime.agentHost.sweep();
  expect(await chat.agent.get(chat.id)).toMatchObject({ status: "failed", calls: [{ state: "interrupted" }] });
  expect(stderr.mock.calls.map(([line]) => JSON.parse(line).event)).toContain("work_interrupted");
  expect(stderr.mock.calls.join()).not.toContain("private");
  stderr.mockRestore();
});

/** Run by another process, since this one is blocked while it waits. It ends once the beat has moved twice. */
const awaitTwoBeats = `
  const client = new (require("pg").Client)(process.argv[1]);
  const read = async () => (await client.query("select beat from instances")).rows[0].beat;
  client.connect().then(async () => {
    const first = await read();
    while ((await read()) < first + 2) await new Promise((resolve) => setTimeout(resolve, 100));
    console.log("It beats.");
    await client.end();
  });`;

test.runIf(testServerUrl)("an instance goes on beating while its event loop is blocked", async () => {
  const { runtime } = await startAgent();
  await runtime.start();
  const command = ["--input-type=commonjs", "-e", awaitTwoBeats, runtime.config.DATABASE_URL];
  expect(execFileSync(process.execPath, command, { encoding: "utf8", timeout: 25_000 })).toBe("It beats.\n");
});

test("the most calls that a reply may have all succeed, on one connection at a time", async () => {
  const calls = Array.from({ length: 128 }, (_, at) => ({ name: "pay", arguments: { amount: at + 1 } }));
  const { tool, runs } = recordingTool();
  const file = { policies: [{ effect: "allow", tool: "pay" }] };
  const chat = await startAgent({ tools: [tool], file, script: [{ calls }, { text: "Paid." }] });
  const { db } = chat.runtime;
  const [begin, open] = [db.transaction.bind(db), { now: 0, most: 0 }];
  vi.spyOn(db, "transaction").mockImplementation(() => {
    const builder = begin();
    const execute = builder.execute.bind(builder);
    return Object.assign(builder, {
      execute(work) {
        open.most = Math.max(open.most, ++open.now);
        return execute(work).finally(() => open.now--);
      },
    });
  });

  const { answer } = await chat.say("pay everyone");
  expect(answer.results).toEqual(calls.map((call) => ({ paid: call.arguments.amount })));
  expect(runs).toHaveLength(128);
  expect(open.most).toBe(1);
});
