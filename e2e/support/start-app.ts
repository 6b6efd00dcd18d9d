import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const root = join(import.meta.dirname, "../..");

/** Starts the production build as `npm start` does, on a free port, with an empty store and no inherited settings. */
export async function startApp(settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), "countersign-"));
  const { PATH, HOME } = process.env;
  const env = { PATH, HOME, PORT: "0", DATA_DIR: join(folder, "data"), TOOL_DATA: "sample", ...settings };
  let server = await launch(env, folder).catch((error) => {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  });
  const { url } = server;

  return {
    url,
    output: () => server.output(),
    /** Ends it with the signal, and starts it again on the same port and store. */
    async restart(signal = "SIGKILL") {
      await server.end(signal);
      server = await launch({ ...env, PORT: new URL(url).port }, folder);
    },
    async stop() {
      await server.end("SIGTERM");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

async function launch(env, cwd) {
  // Run from an empty folder, it finds no .env or countersign.json of the developer's.
  const child = spawn(process.execPath, [join(root, "bin/launch.mjs"), "start"], { env, cwd });
  const closed = once(child, "close");
  let output = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        const ready = /ready at (\S+)[\s\S]*Store/.exec(output);
        if (ready) resolve(ready[1]);
      });
    }
    closed.then(([code]) => reject(new Error(`The app exited with ${code}:\n${output}`)));
  });
  return {
    url,
    output: () => output,
    async end(signal) {
      child.kill(signal);
      await closed;
    },
  };
}
