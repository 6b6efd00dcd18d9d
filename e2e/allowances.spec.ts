import { startScriptedModel } from "@/testing/scripted-model";
import { expect, test } from "./support/app";
import { accountsOn, addTeam, admin, clientOf, password, runUser, signIn } from "./support/team";

const order = "Order K-77: 3x Desk Lamp ($20 each). Total $60.";
const items = [{ sku: null, name: "Desk Lamp", qty: 3, price: 20 }];
const record = { order_id: "K-77", customer: { name: null, email: null }, items, total: 60, currency: "USD" };

test("a person over the rate limit is told when to come back, and others carry on", async ({ launch }) => {
  const { asAdmin, asMember } = await addTeam(await launch({ ...accountsOn, REQUESTS_PER_MINUTE: "5" }));
  const answers = await Promise.all(Array.from({ length: 6 }, () => asMember("GET /me")));
  const refused = answers.filter(({ status }) => status !== 200);
  expect(refused).toMatchObject([{ status: 429, body: { detail: expect.stringContaining("REQUESTS_PER_MINUTE") } }]);
  expect(refused[0].headers.get("retry-after")).toMatch(/^[1-6]?\d$/);
  expect((await asAdmin("GET /me")).status).toBe(200);
  expect((await asMember("POST /auth/sign-out")).status).toBe(204);
});

test("a person over the rate limit can still reject, stop and cancel, but not approve", async ({ launch }) => {
  const { asMember } = await addTeam(await launch({ ...accountsOn, REQUESTS_PER_MINUTE: "2" }));
  const path = `/conversations/${(await asMember("POST /conversations", {})).body.id}`;
  const { calls } = (await asMember(`POST ${path}/messages`, { text: "Convert 100 USD to THB and EUR" })).body;
  const decide = (decision) => asMember(`POST ${path}/calls/${calls[0].id}/decision`, { decision });

  expect((await decide("approve")).status).toBe(429);
  expect((await decide("neither")).status).toBe(429);
  expect((await decide("reject")).body.calls).toMatchObject([{ state: "rejected" }, { state: "proposed" }]);
  expect((await asMember(`POST ${path}/stop`)).body.calls).toMatchObject([{}, { state: "superseded" }]);
  expect((await asMember("POST /batches/none/cancel")).status).toBe(404);
});

test("X-Forwarded-For does not dodge the limit on passwords, and a reset lifts it", async ({ launch }) => {
  const app = await launch(accountsOn);
  await runUser(app, ["add", admin]);
  const statuses = [];
  for (let n = 1; n <= 11; n++) {
    const as = clientOf(app, { "x-forwarded-for": `192.0.2.${n}` });
    statuses.push((await as("POST /auth/sign-in", { email: admin, password: n === 11 ? password : "a guess" })).status);
  }
  expect(statuses).toEqual([...Array(10).fill(401), 429]);
  expect(app.output()).not.toMatch(/example\.com|a guess/);

  await runUser(app, ["password", admin]);
  await signIn(app, admin);
});

test("chat, extraction and batches spend from one allowance, and all stop at the cap", async ({ launch }) => {
  const model = await startScriptedModel(({ tools }) => ({ text: tools ? "Hello." : JSON.stringify(record) }));
  // Each scripted reply counts 100 input tokens, and so costs a dollar.
  const MODEL_PRICES = JSON.stringify({ [model.env.MODEL]: { input: 10_000, output: 0 } });
  const app = await launch({ ...accountsOn, ...model.env, MODEL_PRICES, DAILY_SPEND_USD: "3" });
  const { asAdmin, asMember } = await addTeam(app);

  async function askEveryWay(as) {
    const { id } = (await as("POST /conversations", {})).body;
    const chat = (await as(`POST /conversations/${id}/messages`, { text: "Hi" })).body;
    await as(`DELETE /conversations/${id}`);
    const extraction = await as("POST /extractions", { text: order });
    const batch = `GET /batches/${(await as("POST /batches", order)).body.id}`;
    await expect.poll(async () => (await as(batch)).body.status).toBe("finished");
    return { chat, extraction, ...(await as(`${batch}/documents`)).body };
  }
  const served = { chat: { status: "idle" }, extraction: { status: 201 }, documents: [{ status: "valid" }] };
  const message = expect.stringContaining("daily spending cap of 3 USD");

  expect(await askEveryWay(asMember)).toMatchObject(served);
  expect((await asMember("GET /me")).body.allowance).toEqual({ spentTodayUsd: 3, dailyCapUsd: 3 });
  expect(await askEveryWay(asMember)).toMatchObject({
    chat: { status: "failed", error: { code: "rate_limited", message } },
    extraction: { status: 429, body: { detail: message } },
    documents: [{ status: "failed", problems: [{ message }] }],
    batch: { retryable: 1 },
  });
  expect((await asMember("POST /doctor", {})).status).toBe(429);
  expect(model.requests).toHaveLength(3);

  expect((await asMember("POST /extractions", { text: order, model: "offline" })).body.status).toBe("valid");
  expect(await askEveryWay(asAdmin)).toMatchObject(served);
  await model.close();
});
