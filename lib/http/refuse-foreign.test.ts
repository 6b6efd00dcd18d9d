import { expect, test } from "vitest";
import { refuseForeign } from "./refuse-foreign";

const attempt =
  (headers, method = "POST", config = { AUTH: "none" }) =>
  () =>
    refuseForeign({ method, header: (name) => headers[name] }, config);
const host = "localhost:3000";

test.each([
  { host },
  { host: "127.0.0.1:3000", origin: "http://127.0.0.1:3000", "sec-fetch-site": "same-origin" },
  { host: "[::1]:3000", origin: "http://[::1]:3000" },
])("%j is admitted", (headers) => {
  expect(attempt(headers)).not.toThrow();
});

test.each([
  {},
  { host: "rebound.example:3000" },
  { host: "localhost.example" },
  { host, origin: "https://other.example" },
  { host, origin: "http://localhost:8080" },
  { host, origin: "null" },
  { host, "sec-fetch-site": "cross-site" },
])("%j is refused", (headers) => {
  expect(attempt(headers)).toThrow(expect.objectContaining({ code: "forbidden" }));
});

test("a link from another site may still open a page", () => {
  expect(attempt({ host, "sec-fetch-site": "cross-site" }, "GET")).not.toThrow();
});

test("with accounts, the public address is admitted too, and no other", () => {
  const config = { AUTH: "accounts", APP_URL: "https://sign.example" };
  const from = (origin, settings = config) => attempt({ host: "sign.example", origin }, "POST", settings);
  expect(from("https://sign.example")).not.toThrow();
  expect(from("http://sign.example")).toThrow("Origin");
  expect(from("https://sign.example", { ...config, AUTH: "none" })).toThrow("Host");
});
