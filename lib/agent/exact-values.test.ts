import { describe, expect, test } from "vitest";
import { parseJson } from "@/lib/json/exact-number";
import { setUpModel } from "@/lib/models/testing/set-up-model";
import { streamed } from "@/lib/models/testing/start-provider";
import { wires } from "@/lib/models/testing/wires";
import { startServer } from "@/lib/toolkit/testing/start-server";
import { calling, recordingTool, startAgent } from "@/testing/start-agent";

const id = "7203948571029384757";
const done = { text: "Done." };

/** An agent with an API that deletes a record by its 64-bit id, and answers with the id of the next. */
async function withRecords(script, schema = { type: "integer", format: "int64" }) {
  const parameters = [{ name: "id", in: "path", required: true, schema }];
  const document = { openapi: "3.0.3", paths: { "/records/{id}": { delete: { operationId: "remove", parameters } } } };
  const api = await startServer(({ method }, response) => {
    if (method === "GET") return document;
    response.writeHead(200, { "content-type": "application/json" }).end('{"next":7203948571029384758}');
  });
  const file = { openapi: { records: { spec: `${api.url}/openapi.json`, baseUrl: api.url } } };
  const app = await startAgent({ script, file });
  await expect.poll(() => app.runtime.toolbox.all().map(({ name }) => name)).toContain("remove");
  return { ...app, deleted: () => api.requests.flatMap(({ method, url }) => (method === "DELETE" ? [url] : [])) };
}

describe("a call", () => {
  test.each([`{"id":${id}}`, `{"id":"${id}"}`])(
    "with %s deletes that record, and the model sees its digits",
    async (input) => {
      const app = await withRecords([calling("remove", input), done]);
      const [call] = (await app.say("Delete it.")).calls;
      expect(JSON.stringify(call.input)).toBe(`{"id":${id}}`);
      await app.approve(call);
      expect(app.deleted()).toEqual([`/records/${id}`]);
      expect(app.requests[1].messages.at(-2).tool_calls[0].function.arguments).toBe(`{"id":${id}}`);
      expect(app.toolResults()[0]).toContain("7203948571029384758");
    },
  );

  test("that is edited in its last digit runs as edited", async () => {
    const app = await withRecords([calling("remove", `{"id":${id}}`), done]);
    const [call] = (await app.say("Delete it.")).calls;
    await app.approve(call, { input: parseJson('{"id":7203948571029384756}') });
    expect(app.deleted()).toEqual(["/records/7203948571029384756"]);
  });

  test("is offered a schema's long choices whole, and is refused their neighbours", async () => {
    const choices = `[${id},7203948571029384759]`;
    const attempts = ["7203948571029385000", "7203948571029384758", id].map((one) =>
      calling("remove", `{"id":${one}}`),
    );
    const app = await withRecords([...attempts, done], { type: "integer", enum: parseJson(choices) });
    const { calls } = await app.say("Delete it.");
    expect(app.toolResults()).toEqual(Array(2).fill(expect.stringContaining(`must be one of ${id}, 72039`)));
    await app.approve(calls[0]);
    expect(app.deleted()).toEqual([`/records/${id}`]);
  });

  test.each(wires)("offers $id a long choice with its digits", async ({ id: model, route, events }) => {
    const { ask, requests } = await setUpModel({ id: model, route, responses: [streamed(events({ text: ["Hi"] }))] });
    const choice = parseJson(`{"type":"integer","enum":[${id}],"default":${id}}`);
    const inputSchema = { type: "object", properties: { id: choice } };
    await ask({ tools: [{ type: "function", name: "remove", inputSchema }] });
    const sent = JSON.stringify(requests[0].body);
    expect(sent).toContain(`"enum":[${id}]`);
    expect(sent).not.toContain("rawJSON");
  });

  test("to a tool that takes doubles is refused a longer number, from the model and from a person", async () => {
    const { tool, runs } = recordingTool();
    const script = [calling("pay", `{"amount":${id}}`), calling("pay", { amount: 1 })];
    const app = await startAgent({ tools: [tool], script });
    const { calls } = await app.say("Pay.");
    expect(app.toolResults()[0]).toContain(`/amount: ${id} has more digits`);
    const edit = app.approve(calls[0], { input: parseJson('{"amount":0.12345678901234567891}') });
    await expect(edit).rejects.toThrow("would be rounded");
    expect(runs).toEqual([]);
  });

  test("with something after its closing brace is sent back, and makes no card", async () => {
    const script = [calling("pay", '{"amount":10} ,"date":"2024-03-01"}'), calling("pay", { amount: 11 })];
    const app = await startAgent({ tools: [recordingTool().tool], script });
    expect((await app.say("Pay.")).calls).toMatchObject([{ input: { amount: 11 } }]);
    expect(app.toolResults()[0]).toMatch(/outside its JSON.*2024-03-01/);
  });

  test.each(wires)("keeps its digits on the way from $id", async ({ id: model, route, events }) => {
    const responses = [streamed(events({ call: { name: "remove", input: parseJson(`{"id":${id}}`) } }))];
    const { ask } = await setUpModel({ id: model, route, responses });
    expect((await ask()).parts).toMatchObject([{ rawArguments: `{"id":${id}}` }]);
  });
});

describe("an extraction", () => {
  const text = `Shipment ${id}, box 12`;
  const typed = (type) => ({ type: "object", properties: { shipment: { type } }, required: ["shipment"] });

  async function extract(shipment, schema) {
    const { runtime, requests } = await startAgent({ script: () => ({ text: `{"shipment":${shipment}}` }) });
    return { made: await runtime.extractions.create({ text, schema }), extractions: runtime.extractions, requests };
  }

  test.each([typed("string"), "any"])("keeps a long number as text under %j", async (schema) => {
    const { made } = await extract(id, schema);
    expect(made).toMatchObject({ status: "valid", data: { shipment: id }, notes: [{ pointer: "/shipment" }] });
  });

  test.each([id, `"${id}"`])("refuses %s as an integer, says why, and presses nobody to round it", async (answer) => {
    const { made, requests } = await extract(answer, typed("integer"));
    expect(made).toMatchObject({
      status: "failed",
      problems: [{ message: expect.stringMatching(/rounded.*"string"/) }],
    });
    expect(requests).toHaveLength(1);
  });

  test("takes a schema with a 64-bit bound, as the API reads it", async () => {
    const schema = typed("integer");
    schema.properties.shipment.maximum = parseJson("9223372036854775807");
    expect((await extract("12", schema)).made).toMatchObject({ data: { shipment: 12 } });
  });

  test("does not call a number valid that the model has rounded", async () => {
    expect((await extract("7203948571029385000", typed("integer"))).made.status).toBe("needs_review");
  });

  test("refuses a correction that it would have to round", async () => {
    const { made, extractions } = await extract("12", typed("integer"));
    const edit = { op: "replace", pointer: "/shipment", value: parseJson(id) };
    await expect(extractions.correct(made.id, edit)).rejects.toThrow(`${id} has more digits`);
  });

  test("by the offline engine keeps the digits too", async () => {
    const { extractions } = (await startAgent()).runtime;
    const made = await extractions.create({ text: `Shipment: ${id}`, schema: typed("integer"), model: "offline" });
    expect(made.problems).toMatchObject([{ message: expect.stringContaining(`${id} has more digits`) }]);
  });

  test("of a text that is JSON keeps them as text", async () => {
    const { extractions } = (await startAgent()).runtime;
    const made = await extractions.create({ text: `{"shipment": ${id}}`, schema: "any", model: "offline" });
    expect(made).toMatchObject({ status: "valid", data: { shipment: id } });
  });
});
