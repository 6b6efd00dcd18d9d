import { expect, test } from "vitest";
import { audit } from "./audit";

function soundLedger() {
  const stored = [
    { type: "message" },
    { type: "proposal", callId: "a", input: { ticket: "t" } },
    { type: "decision", callId: "a", decision: "approve" },
    { type: "result", callId: "a", state: "succeeded" },
    { type: "answer" },
  ].map((event, index) => ({ seq: index + 1, ...event }));
  const conversation = {
    id: "c",
    stored,
    shown: new Set(stored.map((event) => JSON.stringify(event))),
    isMessageAcknowledged: true,
    winners: [{ callId: "a", decision: "approve" }],
    longestStallMs: 20_000,
    serverErrors: 0,
  };
  return { conversations: [conversation], runs: [{ ticket: "t", wasApproved: true }] };
}

test("a sound run has no faults", () => {
  expect(audit(soundLedger())).toEqual([]);
});

test.each([
  ["ran without a stored approval", (_, runs) => runs.push({ ticket: "u", wasApproved: false })],
  ["ran 2 times", (_, runs) => runs.push(runs[0])],
  ["never ran", (_, runs) => runs.pop()],
  ["two winners", ({ winners }) => winners.push(winners[0])],
  ["two winners", ({ stored }) => stored.splice(3, 0, { ...stored[2], decision: "reject" })],
  ["decision on a was lost", ({ stored }) => stored.splice(2, 1)],
  ["message was lost", ({ stored }) => stored.shift()],
  ["event 4 was shown, then lost or changed", ({ stored }) => Object.assign(stored[3], { state: "failed" })],
  ["has 0 results", ({ stored }) => stored.splice(3, 1)],
  ["never reached its answer", ({ stored }) => stored.pop()],
  ["conversation was lost", (one) => Object.assign(one, { stored: null })],
  ["still running after 31 seconds", (one) => Object.assign(one, { longestStallMs: 31_000 })],
  ["were 500", (one) => Object.assign(one, { serverErrors: 1 })],
])("finds: %s", (fault, spoil) => {
  const ledger = soundLedger();
  spoil(ledger.conversations[0], ledger.runs);
  expect(audit(ledger)).toContainEqual(expect.stringContaining(fault));
});
