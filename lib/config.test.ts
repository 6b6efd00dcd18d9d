import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readConfig, settingNames } from "./config";

test("everything is optional, and an empty value is no value", () => {
  expect(readConfig({ PORT: "", MODEL: " " })).toMatchObject({ PORT: 3000, HOST: "127.0.0.1", TOOL_DATA: "live" });
});

test.each([
  ["PORT", "eighty", "whole number"],
  ["HOST", "0.0.0.0", "loopback"],
  ["HOST", "127.0.0.1.example.com", "loopback"],
  ["TOOL_DATA", "fake", "live, snapshot or sample"],
  ["RATES_URL", "localhost:8080", "http://"],
  ["MODEL_PRICES", "{cheap", "per million tokens"],
])("%s=%s is refused with its name and the mend, but not its value", (name, value, mend) => {
  const read = () => readConfig({ [name]: value });
  expect(read).toThrow(new RegExp(`^${name} .*${mend}`));
  expect(read).not.toThrow(value);
});

test("each setting is explained in .env.example", () => {
  const example = readFileSync(".env.example", "utf8");
  expect(settingNames.filter((name) => !example.includes(`${name}=`))).toEqual([]);
});
