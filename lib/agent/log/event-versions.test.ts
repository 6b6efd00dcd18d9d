import { expect, it } from "vitest";
import { fromStored, toStored } from "./event-versions";

const event = { seq: 1, at: "2026-01-01T00:00:00.000Z", turn: 1, type: "message", text: "Hello" };

it("stores an event with its version, and reads it back without", () => {
  expect(JSON.parse(toStored(event))).toEqual({ version: 1, ...event });
  expect(fromStored(toStored(event))).toEqual(event);
});

it("reads an event that has no version", () => {
  expect(fromStored(JSON.stringify(event))).toEqual(event);
});

it("refuses to guess at an event from a later release", () => {
  expect(() => fromStored(JSON.stringify({ version: 99, ...event }))).toThrow(/newer release/);
});
