import { expect, onTestFinished, test } from "vitest";
import { readConfig } from "@/lib/config";
import { loadOfflineEngine } from "@/lib/offline/load-engine";
import { type ScriptedReply, startScriptedModel } from "@/testing/scripted-model";
import { createModels } from "../models";
import { checkModel } from "./check-model";

const hello = { text: "Hello there" };
const adds = { calls: [{ name: "add", arguments: { a: 1234, b: "4321" } }] };
const json = { text: '{"colour":"teal","boxes":3}' };
const refusal = (status: number, message: string) => ({ status, body: { error: { message } } });

test("the offline engine passes", async () => {
  const { checks } = await checkModel({ model: createModels(readConfig({}), loadOfflineEngine).default });
  expect(checks.map(({ status }) => status)).toEqual(["passed", "passed", "passed"]);
});

test.each<[string, ScriptedReply[], string]>([
  ["a sound model", [hello, adds, json], "passed passed passed"],
  ["a bad key", [refusal(401, "No")], "failed skipped skipped"],
  ["an empty reply", [{}, adds, json], "failed passed passed"],
  ["ignored tools and schemas", [hello, { text: "5555" }, { text: "Teal, three." }], "passed failed failed"],
  ["refused tools", [hello, refusal(400, "tools are not supported"), json], "passed failed passed"],
  ["wrong shapes", [hello, { calls: [{ name: "add", arguments: { x: 1 } }] }, { text: "{}" }], "passed failed failed"],
  [
    "wrong values",
    [hello, { calls: [{ name: "add", arguments: { a: 1, b: 2 } }] }, { text: '{"colour":"red","boxes":3}' }],
    "passed warning warning",
  ],
  ["a refused schema", [hello, adds, refusal(400, "json_schema is not supported"), json], "passed passed warning"],
])("%s", async (_, script, statuses) => {
  const server = await startScriptedModel(script);
  onTestFinished(server.close);
  const { ok, checks } = await checkModel({ model: createModels(readConfig(server.env), loadOfflineEngine).default });
  expect(checks.map(({ status }) => status).join(" ")).toBe(statuses);
  expect(ok).toBe(!statuses.includes("failed"));
  expect(server.requests).toHaveLength(script.length);
});
