import { globSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { expect, onTestFinished, test, vi } from "vitest";
import { startedRuntime } from "@/app/started-runtime";
import { readJson, readQuery } from "@/lib/http/read-body";
import { parseDocument } from "@/lib/toolkit/openapi/document";
import { toTools } from "@/lib/toolkit/openapi/to-tools";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";
import { openApiDocument } from "./openapi-document";
import { operations } from "./operations";
import { responseSchemas } from "./response-schemas";

vi.mock("@/lib/http/read-body", { spy: true });

const folder = join(import.meta.dirname, "..");
const handlers = new Map();
for (const file of globSync("**/route.ts", { cwd: folder }).filter((name) => !name.startsWith("[..."))) {
  const path = `/${file}`
    .replaceAll("\\", "/")
    .replace("/route.ts", "")
    .replace(/\[(\w+)\]/g, "{$1}");
  for (const [method, handler] of Object.entries(await import(join(folder, file)))) {
    handlers.set(`${method} ${path}`, handler);
  }
}

const document = parseDocument(JSON.stringify(openApiDocument()));
const documented = new Map(
  Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, one]) => [`${method.toUpperCase()} ${path.replace("/api", "")}`, one]),
  ),
);
const ajv = addFormats(new Ajv2020({ strict: false }));

async function start(options) {
  const { runtime } = await startAgent(options);
  startedRuntime.current = Promise.resolve(runtime);
  onTestFinished(() => void delete startedRuntime.current);
  return runtime;
}

function send(route, { params = { id: "x", callId: "x", name: "x", seq: "1" }, body, query = "", headers } = {}) {
  const [method] = route.split(" ");
  const request = new Request(`http://localhost/${query}`, {
    method,
    headers: { host: "localhost", "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  });
  return handlers.get(route)(request, { params: Promise.resolve(params) });
}

/** Sends a request, and holds its answer's status, type and body to the document. */
async function checked(route, options) {
  const response = await send(route, options);
  const { responses } = documented.get(route);
  const { content } = response.ok ? responses[response.status] : document.components.responses.Problem;
  const type = response.headers.get("content-type")?.replace(/;.*/, "");
  expect(content ? Object.keys(content) : [undefined], route).toContain(type);
  if (!/[/+]json$/.test(type)) return response.text();
  const body = await response.json();
  ajv.validate({ ...content[type].schema, components: document.components }, body);
  expect(ajv.errors, route).toBeNull();
  return body;
}

test("the document has every route and method, and no other", () => {
  expect([...documented.keys()].sort()).toEqual([...handlers.keys()].sort());
});

test("each route has the documented guard, and parses with the documented schemas", async () => {
  const runtime = await start({ env: { AUTH: "accounts", AUTH_SECRET: "s".repeat(32) } });
  const person = { email: "first@example.com", password: "a long password" };
  await runtime.accounts.team().people.add({ ...person, isAdmin: true });
  const [cookie] = (await send("POST /auth/sign-in", { body: person })).headers.getSetCookie();

  for (const [route, { query, body, open }] of Object.entries(operations)) {
    expect((await send(route)).status === 401, route).toBe(!open);
    vi.clearAllMocks();
    await send(route, { headers: open ? {} : { cookie: cookie.split(";")[0] } });
    expect(readQuery.mock.calls[0]?.[1], route).toBe(query);
    expect(readJson.mock.calls[0]?.[1], route).toBe(body);
  }
});

test("a conversation's answers fit the document, with every type of event", async () => {
  const busy = { status: 429, body: {}, headers: { "retry-after": "0" } };
  const script = [busy, calling("pay", { amount: 5 }), { status: 401, body: {} }, { text: "Paid 6." }];
  await start({ script, tools: [recordingTool().tool] });

  const { id } = await checked("POST /conversations");
  const { calls } = await checked("POST /conversations/{id}/messages", { params: { id }, body: { text: "Pay" } });
  const params = { id, callId: calls[0].id };
  const decide = (input) =>
    checked("POST /conversations/{id}/calls/{callId}/decision", { params, body: { decision: "approve", input } });
  expect(await decide({ amount: -1 })).toMatchObject({ status: 422, issues: [{ pointer: "/amount" }] });
  expect(await decide({ amount: 6 })).toMatchObject({ status: "failed" });
  const ended = await checked("POST /conversations/{id}/retry", { params });
  expect(ended.answer.results).toEqual([{ paid: 6 }]);
  expect(responseSchemas.Conversation.parse(ended), "no field is undocumented").toEqual(ended);

  const { events } = await checked("GET /conversations/{id}/events", { params });
  const types = responseSchemas.Event.options.map(({ shape }) => shape.type.value);
  expect(new Set(events.map(({ type }) => type))).toEqual(new Set(types));
  expect(await checked("GET /conversations/{id}/stream", { params })).toMatch(/\[DONE\]\s+$/);
  expect(await checked("DELETE /conversations/{id}", { params })).toBe("");
  expect(await checked("GET /conversations/{id}", { params })).toMatchObject({ status: 404 });
});

test("the answers on health, extractions and batches fit the document", async () => {
  await start();
  expect(await checked("GET /health")).toMatchObject({ status: "ok" });
  expect(await checked("GET /openapi.json")).toEqual(document);

  const text = "Order K-7: 2x Desk Lamp ($20 each). Total $40.";
  const extract = (given) => checked("POST /extractions", { body: { text: given, model: "offline" } });
  expect(await extract("Good morning")).toMatchObject({ status: "failed" });
  const params = await extract(text);
  expect(await checked("POST /extractions/{id}/acceptance", { params })).toMatchObject({ status: "valid" });
  expect(await checked("GET /extractions/{id}/export", { params, query: "?format=csv" })).toContain("K-7");

  const batch = await checked("POST /batches", { body: [text], query: "?model=offline" });
  expect(batch.total).toBe(1);
  for (const format of ["csv", "json", "jsonl"]) {
    const exported = await checked("GET /batches/{id}/export", { params: batch, query: `?format=${format}` });
    expect(JSON.stringify(exported)).toMatch(/queued|valid/);
  }
});

test("a batch takes each documented option, in the query or as a form field", async () => {
  await start();
  const options = { schema: "person", model: "offline", name: "Monday", column: "Notes" };
  const { parameters, requestBody } = documented.get("POST /batches");
  const { properties, required } = requestBody.content["multipart/form-data"].schema;
  expect(parameters.map(({ name }) => name)).toEqual(Object.keys(options));
  expect([Object.keys(properties), required]).toEqual([["files", ...Object.keys(options)], ["files"]]);

  const csv = "Remarks,Notes\nGood morning,Ada King\n";
  const form = new FormData();
  form.append("files", new File([csv], "people.csv"));
  for (const [name, value] of Object.entries(options)) form.append(name, value);
  for (const [query, body] of [
    [new URLSearchParams(options), new Blob([csv], { type: "text/csv" })],
    ["", form],
  ]) {
    const request = new Request(`http://localhost/?${query}`, { method: "POST", headers: { host: "localhost" }, body });
    const response = await handlers.get("POST /batches")(request, {});
    expect(await response.json()).toMatchObject({ schema: "person", model: "offline", name: "Monday", total: 1 });
  }
});

test("our own importer makes a tool of every operation", () => {
  const { tools, leftOut } = toTools(document, { baseUrl: "http://localhost" });
  expect(leftOut).toEqual([]);
  expect(tools.map(({ name }) => name).sort()).toEqual(
    Object.values(operations)
      .map(({ id }) => id)
      .sort(),
  );

  const { input } = tools.find(({ name }) => name === "decideCall");
  const fits = (decision) => input.validate({ id: "a", callId: "b", body: { decision } }).ok;
  expect([fits("approve"), fits("maybe")]).toEqual([true, false]);
});
