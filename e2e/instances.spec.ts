import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { startRelay } from "@/testing/start-relay";
import { testServerUrl } from "@/testing/test-store";
import { test } from "./support/payments";

test.skip(!testServerUrl, "Several instances need PostgreSQL: set TEST_DATABASE_URL.");
test.describe.configure({ timeout: 180_000 });

const approve = { decision: "approve" };
const takeOver = { timeout: 35_000 };

test("two start at once on an empty database, and a card shown by one is approved, once, on either", async ({
  team,
}) => {
  const [one, other] = await Promise.all([team.start(), team.start()]);
  const first = await one.propose("first");
  expect(await other.json(first.decision, approve)).toMatchObject({ status: "idle", answer: { text: "Paid." } });
  expect((await one.json(first.path)).calls).toMatchObject([{ state: "succeeded" }]);

  const { decision } = await other.propose("second");
  const race = await Promise.all(Array.from({ length: 20 }, (_, n) => [one, other][n % 2].send(decision, approve)));
  expect(race.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(409)]);
  expect(team.runs).toEqual(["first", "second"]);
});

test("live text and Stop cross instances", async ({ team }) => {
  const [one, other] = await Promise.all([team.start(), team.start()]);
  const path = await one.create();
  const atHome = await one.stream(`${path}/messages`, { text: "slow story" });
  await expect.poll(() => atHome.text).toContain("Once");
  const elsewhere = await other.stream(`${path}/stream`);
  await expect.poll(() => elsewhere.text).toContain("Once");

  expect(await other.json(`${path}/stop`, {})).toMatchObject({ status: "idle", answer: { ended: "stopped" } });
  await Promise.all([atHome.ended, elsewhere.ended]);
  for (const { text } of [atHome, elsewhere]) expect(text).toContain("[DONE]");
});

test("a live instance keeps its slow call and documents; a killed one's are taken over", async ({ team }) => {
  const doomed = await team.start({ BATCH_CONCURRENCY: "2" });
  const { path, decision } = await doomed.propose("slow payment");
  await doomed.stream(decision, approve);
  const cities = ["slow Graz", "slow Lima", "slow Oslo", "slow Pune"];
  const schema = JSON.stringify({ type: "object", properties: { city: { type: "string" } }, required: ["city"] });
  const batch = await doomed.json(`/batches?${new URLSearchParams({ schema })}`, cities);
  const asked = () => team.requests.filter((one) => one.response_format).map(({ messages }) => messages[1].content);
  await expect.poll(asked).toHaveLength(2);

  const survivor = await team.start({ BATCH_CONCURRENCY: "4" });
  await expect.poll(() => asked().sort()).toEqual(cities);
  // Longer than it takes to give a silent instance up.
  await sleep(25_000);
  expect(asked()).toHaveLength(4);
  expect((await survivor.json(path)).calls).toMatchObject([{ state: "running" }]);

  await doomed.end("SIGKILL");
  await Promise.all([
    expect.poll(asked, takeOver).toHaveLength(6),
    expect.poll(async () => (await survivor.json(path)).calls, takeOver).toMatchObject([{ state: "interrupted" }]),
  ]);
  team.release();
  await expect.poll(() => survivor.json(`/batches/${batch.id}`)).toMatchObject({ counts: { valid: 4 } });
  expect((await survivor.json("/extractions")).extractions).toHaveLength(4);
  expect(team.runs).toEqual(["slow payment"]);
});

test("a lost database is a 503 and runs no tool, and all goes on when it is back", async ({ team }) => {
  const relay = await startRelay(team.store.DATABASE_URL);
  const app = await team.start({ DATABASE_URL: relay.url });
  const [waiting, running] = [await app.propose("waiting"), await app.propose("slow payment")];
  await app.stream(running.decision, approve);
  await expect.poll(() => team.runs).toHaveLength(1);

  relay.cut();
  team.release();
  for (const response of [await app.send(waiting.decision, approve), await app.send("/health")]) {
    expect(response.headers.get("content-type")).toBe("application/problem+json");
    expect(await response.json()).toMatchObject({ status: 503, detail: expect.stringMatching(/cannot be reached/) });
  }
  await sleep(4000);
  expect(team.runs).toEqual(["slow payment"]);

  relay.mend();
  await expect.poll(() => app.json("/health")).toMatchObject({ status: "ok" });
  expect(await app.json(waiting.decision, approve)).toMatchObject({ calls: [{ state: "succeeded" }] });
  await expect.poll(async () => (await app.json(running.path)).status, takeOver).not.toBe("running");
  expect(team.runs).toEqual(["slow payment", "waiting"]);

  const batch = await app.json("/batches?model=offline", ["Order K-7 by Ada Okafor: 2x Lamp ($20 each). Total $40."]);
  await expect.poll(() => app.json(`/batches/${batch.id}`)).toMatchObject({ counts: { valid: 1 } });
  await app.stop();
  relay.close();
});
