import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createTestStore } from "@/testing/test-store";
import type { Scene } from "./measure";
import { inTurns, report } from "./measure";

export async function secondStart({ defer }: Scene): Promise<void> {
  const store = await createTestStore(null);
  defer({ stop: store.remove });
  const env = { ...process.env, ...store.settings, PORT: "0", MODEL: "offline", TOOL_DATA: "sample" };

  const [seconds] = await inTurns([env], 5, async () => {
    const start = performance.now();
    const npm = spawn("npm", ["start"], { cwd: join(import.meta.dirname, "../.."), env, detached: true });
    const closed = once(npm, "close");
    await new Promise((resolve, reject) => {
      npm.stdout.on("data", (chunk) => String(chunk).includes("is ready at") && resolve(undefined));
      closed.then(() => reject(new Error("npm start ended before it was ready.")));
    });
    const elapsed = (performance.now() - start) / 1000;
    // The whole group, since npm does not pass a signal on.
    if (npm.pid) process.kill(-npm.pid);
    await closed;
    return elapsed;
  });
  report("Second npm start to ready, s", { Countersign: seconds });
}
