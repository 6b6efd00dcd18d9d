import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { join } from "node:path";

const folder = join(import.meta.dirname, "../baseline");
const next = createRequire(import.meta.url).resolve("next/dist/bin/next");

export async function startBaseline(modelUrl: string) {
  const env = { ...process.env, MODEL_BASE_URL: modelUrl };
  execFileSync(process.execPath, [next, "build"], { cwd: folder, env });
  const child = spawn(process.execPath, [next, "start", "-H", "127.0.0.1", "-p", "0"], { cwd: folder, env });
  const closed = once(child, "close");

  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      output += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0];
      if (address && output.includes("Ready")) resolve(address);
    });
    closed.then(() => reject(new Error(`The baseline did not start:\n${output}`)));
  });
  return { url, pid: () => child.pid, stop: () => (child.kill() ? closed : undefined) };
}
