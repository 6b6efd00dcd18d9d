import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { version } from "@/lib/version";
import { writeFiles } from "@/testing/write-files";
import { commands } from "./help.mjs";

const order = "2 keyboards at 40 USD each, total 80 USD";
const wrongTotal = "2 keyboards at 40 USD each, total 95 USD";

function launch(args, files = {}) {
  const cwd = writeFiles(files);
  const env = { PATH: process.env.PATH };
  return { cwd, child: spawn(process.execPath, [join(import.meta.dirname, "launch.mjs"), ...args], { cwd, env }) };
}

async function run(args, { files = {}, input = "" } = {}) {
  const { cwd, child } = launch(args, files);
  child.stdin.end(input);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { stdout, stderr, code, left: readdirSync(cwd) };
}

it("gives its version, and help for every command", async () => {
  expect(await run(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
  for (const name of commands.keys()) {
    expect((await run([name, "--help"])).stdout).toContain(`Usage: countersign ${name}`);
  }
});

it.each([
  [["extrakt"], 'no command "extrakt"'],
  [["--port"], 'no option "--port"'],
  [["extract", "--shema", "x"], "--shema"],
  [["extract", "--schema", "constructor"], 'no schema or file named "constructor"'],
])("refuses %j", async (args, reason) => {
  expect(await run(args)).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining(reason) });
});

describe("extract", () => {
  it("reads standard input, and stores nothing", async () => {
    const { stdout, ...rest } = await run(["extract"], { input: order });
    expect(JSON.parse(stdout)).toMatchObject({ file: "-", status: "valid", data: { total: 80 } });
    expect(rest).toEqual({ code: 0, stderr: "", left: [] });
  });

  it("goes on past bad files, in order, and exits by the worst", async () => {
    const files = { "empty.txt": "", "a.txt": order, "b.txt": wrongTotal };
    const { stdout, code } = await run(["extract", "gone.txt", "empty.txt", "a.txt", "b.txt"], { files });
    expect(JSON.parse(`[${stdout.trim().replaceAll("\n", ",")}]`)).toMatchObject([
      { file: "gone.txt", status: "failed", error: "There is no such file." },
      { file: "empty.txt", status: "failed", error: "The file is empty." },
      { file: "a.txt", status: "valid" },
      { file: "b.txt", status: "needs_review" },
    ]);
    expect(code).toBe(3);
  });

  it("exits with 2 for review, which --strict makes a failure", async () => {
    expect((await run(["extract"], { input: wrongTotal })).code).toBe(2);
    expect((await run(["extract", "--strict"], { input: wrongTotal })).code).toBe(3);
  });

  it("takes a schema from a file", async () => {
    const files = { "s.json": { type: "object", properties: { colour: { type: "string" } } } };
    const { stdout } = await run(["extract", "--schema", "s.json"], { files, input: "Colour: green" });
    expect(JSON.parse(stdout).data).toEqual({ colour: "green" });
  });

  it("ends quietly when its reader has gone", async () => {
    const { child } = launch(["extract", "a.txt", "a.txt"], { "a.txt": order });
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "close")]);
    expect({ stderr, code }).toEqual({ stderr: "", code: 0 });
  });
});
