import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createTestStore } from "./test-store";

const root = join(import.meta.dirname, "..");

/** Starts the production build as `npm start` does, on a free port, with an empty store and no inherited settings. */
export async function startApp(settings: Record<string, string | undefined> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "countersign-"));
  const { PATH, HOME } = process.env;
  const store = settings.DATA_DIR || settings.DATABASE_URL ? undefined : await createTestStore();
  const env = { PATH, HOME, PORT: "0", ...store?.settings, TOOL_DATA: "sample", ...settings };
  async function tidy() {
    rmSync(folder, { recursive: true, force: true });
    await store?.remove();
  }
  let server = await launch(env, folder).catch(async (error) => {
    await tidy();
    throw error;
  });
  const { url } = server;

  return {
    url,
    /** Its settings, with which a command or another instance can use the same store. */
    env,
    output: () => server.output(),
    pid: () => server.pid,
    end: (signal: NodeJS.Signals) => server.end(signal),
    /** Ends it with the signal, and starts it again on the same port and store. */
    async restart(signal: NodeJS.Signals = "SIGKILL") {
      await server.end(signal);
      server = await launch({ ...env, PORT: new URL(url).port }, folder);
    },
    async stop() {
      await server.end("SIGTERM");
      await tidy();
    },
  };
}

async function launch(settings: Record<string, string | undefined>, cwd: string) {
  const env = settings as NodeJS.ProcessEnv;
  // Run from an empty folder, it finds no .env or countersign.json of the developer's.
  const child = spawn(process.execPath, [join(root, "bin/launch.mjs"), "start"], { env, cwd });
  const closed = once(child, "close");
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        const ready = /ready at (\S+)[\s\S]*Store/.exec(output);
        if (ready?.[1]) resolve(ready[1]);
      });
    }
    closed.then(([code]) => reject(new Error(`The app exited with ${code}:\n${output}`)));
  });
  return {
    url,
    pid: child.pid,
    output: () => output,
    async end(signal: NodeJS.Signals) {
      child.kill(signal);
      await closed;
    },
  };
}
