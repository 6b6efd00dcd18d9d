import { request as httpRequest } from "node:http";
import { createParser } from "eventsource-parser";
import { expect, startApp, test } from "./support/app";

async function waitingCall(request, app) {
  const created = await request.post(`${app.url}/api/conversations`, { data: {} });
  expect(created.status()).toBe(201);
  const url = `${app.url}/api/conversations/${(await created.json()).id}`;
  const { calls } = await (await request.post(`${url}/messages`, { data: { text: "Convert 100 USD to THB" } })).json();
  return { url, call: calls[0], decisionUrl: `${url}/calls/${calls[0].id}/decision` };
}

const approve = { data: { decision: "approve" } };

test("the start and the health route name the model and the data source", async ({ app, request }) => {
  expect(app.output()).toMatch(/Offline \(rules, no LLM\).*TOOL_DATA=sample/s);
  const health = await (await request.get(`${app.url}/api/health`)).json();
  expect(health).toMatchObject({ status: "ok", version: expect.any(String), model: "offline", toolData: "sample" });
});

test("twenty simultaneous approvals give one run, one 200 and nineteen 409s", async ({ app, request }) => {
  const { url, decisionUrl } = await waitingCall(request, app);
  const answers = await Promise.all(Array.from({ length: 20 }, () => request.post(decisionUrl, approve)));
  expect(answers.map((answer) => answer.status()).sort()).toEqual([200, ...Array(19).fill(409)]);

  const { events } = await (await request.get(`${url}/events`)).json();
  expect(events.filter(({ type }) => type === "result")).toHaveLength(1);
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, index) => index + 1));
});

test("a stream is the UI message protocol, with the call's own id", async ({ app, request }) => {
  const { call, decisionUrl } = await waitingCall(request, app);
  const response = await request.post(decisionUrl, { ...approve, headers: { accept: "text/event-stream" } });
  expect(response.headers()["x-vercel-ai-ui-message-stream"]).toBe("v1");
  const messages = [];
  createParser({ onEvent: ({ data }) => messages.push(data) }).feed(await response.text());
  expect(messages.pop()).toBe("[DONE]");
  const chunks = messages.map((data) => JSON.parse(data));
  expect(chunks).toContainEqual(expect.objectContaining({ type: "tool-output-available", toolCallId: call.id }));
  expect(chunks.at(-1).type).toBe("finish");
});

test("bad input gets a problem that names the cause", async ({ app, request }) => {
  const { url, decisionUrl } = await waitingCall(request, app);
  const cases = [
    [`${url}/messages`, Buffer.from("{oops"), 400, /not valid JSON/],
    [`${url}/messages`, { text: 5 }, 422, /text/],
    [`${url}/messages`, { text: " " }, 422, /empty/],
    [`${url}/messages`, { text: "x".repeat(100_001) }, 413, /100,000/],
    [`${url}/messages`, { text: "x".repeat(2_000_000) }, 413, /1 MB/],
    [`${url}x/messages`, { text: "hi" }, 404, /conversation/],
    [`${url}/calls/none/decision`, approve.data, 404, /call/],
    [decisionUrl, { decision: "approve", arguments: { amount: 1 } }, 422, /arguments/],
    [decisionUrl, { decision: "reject", reason: "x".repeat(100_001) }, 413, /100,000/],
    [decisionUrl, { decision: "maybe" }, 422, /approve.*reject/],
    [decisionUrl, { decision: "approve", input: { amount: "lots" } }, 422, /amount/],
    [`${app.url}/api/conversations`, { toolData: "live" }, 422, /TOOL_DATA=sample/],
    [`${app.url}/api/conversations`, { model: "nobody/nothing" }, 422, /model/i],
    [`${app.url}/api/nothing`, {}, 404, /route/],
  ];
  for (const [address, data, status, detail] of cases) {
    const response = await request.post(address, { data });
    expect(response.headers()["content-type"]).toBe("application/problem+json");
    expect(await response.json()).toMatchObject({ status, detail: expect.stringMatching(detail) });
    expect(response.status()).toBe(status);
  }
  expect((await (await request.get(url)).json()).calls).toMatchObject([{ state: "proposed" }]);
});

test("another web page can neither approve a call, nor read one, nor frame ours", async ({ app, request }) => {
  const { url, decisionUrl } = await waitingCall(request, app);
  for (const origin of ["https://other.example", "http://127.0.0.1:1", "null"]) {
    expect((await request.post(decisionUrl, { ...approve, headers: { origin } })).status()).toBe(403);
  }
  for (const address of [url, app.url]) {
    const rebound = await new Promise((resolve) =>
      httpRequest(address, { headers: { host: "other.example" } }, resolve).end(),
    );
    expect(rebound.resume().statusCode).toBe(403);
  }
  expect((await request.get(app.url)).headers()["content-security-policy"]).toContain("frame-ancestors 'none'");
  expect((await (await request.get(url)).json()).calls[0].state).toBe("proposed");
});

test("a bad setting stops the start, with its name", async ({ app }) => {
  await expect(startApp({ TOOL_DATA: "fake" })).rejects.toThrow(/TOOL_DATA must be live, snapshot or sample/);
  await expect(startApp({ MODEL: "nobody/nothing" })).rejects.toThrow(/MODEL/);
  await expect(startApp({ PORT: new URL(app.url).port })).rejects.toThrow(/PORT \d+ is in use/);
});
