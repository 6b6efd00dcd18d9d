import { execFile } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "@playwright/test";

export const accountsOn = { AUTH: "accounts", AUTH_SECRET: "0123456789abcdef".repeat(4) };
export const [admin, member] = ["admin@example.com", "member@example.com"];
export const password = "a long enough password";

/** `npm run user -- …` on the app's store, with `input` on standard input. */
export function runUser(app, args, input = password) {
  return new Promise((resolve) => {
    const command = [join(import.meta.dirname, "../../bin/launch.mjs"), "user", ...args];
    const child = execFile(process.execPath, command, { env: app.env, cwd: tmpdir() }, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, output: stdout + stderr }),
    );
    child.stdin.end(`${input}\n`);
  });
}

/** Calls the API with the given headers: `call("POST /conversations", body)`. A string is sent as it is. */
export function clientOf(app, headers = {}) {
  return async (line, data?) => {
    const [method, path] = line.split(" ");
    const isText = typeof data === "string";
    const response = await fetch(`${app.url}/api${path}`, {
      method,
      headers: { "content-type": isText ? "text/plain" : "application/json", ...headers },
      body: isText ? data : JSON.stringify(data),
    });
    const text = await response.text();
    const isJson = text && /[/+]json/.test(response.headers.get("content-type"));
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  };
}

export async function signIn(app, email) {
  const { status, headers } = await clientOf(app)("POST /auth/sign-in", { email, password });
  expect(status).toBe(204);
  return clientOf(app, { cookie: headers.getSetCookie()[0].split(";")[0] });
}

/** An administrator made on the command line and a member added through the API, both signed in. */
export async function addTeam(app) {
  expect(await runUser(app, ["add", admin])).toEqual({ code: 0, output: `Added ${admin} as an administrator.\n` });
  const asAdmin = await signIn(app, admin);
  expect((await asAdmin("POST /people", { email: member, password })).status).toBe(201);
  return { asAdmin, asMember: await signIn(app, member) };
}
