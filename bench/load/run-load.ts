import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { AppError } from "@/lib/errors";
import { testServerUrl } from "@/testing/test-store";
import { withServers } from "../speed/measure";
import { chatCases } from "./chat-cases";
import { documentCases } from "./document-cases";
import { fixture, type LoadCase, type Stage, setStage, until } from "./stage";

const cases = { ...documentCases, ...chatCases };
const bars = { answerMs: 100, megabytes: 1000 };
const headings = [
  "Case",
  "Size",
  "Health, ms",
  "Chat, ms",
  "Stall, ms of CPU",
  "Peak, MB",
  "Time, s",
  "Output, kB",
  "Outcome",
];

/** Runs each kind of heavy work at a tenth of its size and in full, and prints what another person felt meanwhile. */
export async function measureLoad(named: string[]): Promise<void> {
  if (named.some((name) => !Object.hasOwn(cases, name))) {
    throw new AppError("invalid", `Usage: npm run bench -- load [${Object.keys(cases).join("|")}]…`);
  }
  const store = testServerUrl ? "PostgreSQL" : "SQLite";
  console.log(
    `On ${store}. The slowest answers should be under ${bars.answerMs} ms, and the peak under 1 GB; ! marks a miss.\n`,
  );
  console.log(`| ${headings.join(" | ")} |\n|${"---|".repeat(headings.length)}`);

  for (const [name, one] of Object.entries(cases)) {
    if (named.length > 0 && !named.includes(name)) continue;
    if (one.store && one.store !== store) {
      console.log(`| ${name} |${" |".repeat(headings.length - 2)} only on ${one.store} |`);
      continue;
    }
    for (const share of one.isUnsized ? [1] : [0.1, 1]) {
      const cells = await withServers(async (defer) => measure(await setStage(defer), one, share));
      console.log(`| ${[name, share === 1 ? "full" : "a tenth", ...cells].join(" | ")} |`);
    }
  }
}

async function measure(stage: Stage, { prepare }: LoadCase, share: number): Promise<string[]> {
  const bystander = new Worker(fixture("bystander.mjs"), { workerData: { url: stage.app.url, key: stage.other.key } });
  try {
    await once(bystander, "message");
    const work = await prepare(stage, share);
    await readProbe(stage);

    const felt = once(bystander, "message");
    bystander.postMessage("begin");
    const start = performance.now();
    const { bytes, note = "" } = await work();
    const seconds = (performance.now() - start) / 1000;
    bystander.postMessage("end");
    const [{ healthMs, chatMs }] = await felt;
    const { stallMs, peakMegabytes } = await readProbe(stage);

    const against = (bar: number) => (value: number) => `${Math.round(value)}${value > bar ? " !" : ""}`;
    const output = bytes === undefined ? "" : (bytes / 1000).toFixed(0);
    const waits = [healthMs, chatMs, stallMs].map(against(bars.answerMs));
    return [...waits, against(bars.megabytes)(peakMegabytes), seconds.toFixed(2), output, note];
  } finally {
    await bystander.terminate();
  }
}

async function readProbe({ app }: Stage): Promise<{ stallMs: number; peakMegabytes: number }> {
  const reports = () => app.output().match(/(?<=^probe ).*(?=\n)/gm) ?? [];
  const before = reports().length;
  process.kill(Number(app.pid()), "SIGUSR2");
  await until("the probe reports", () => reports().length > before, 2);
  return JSON.parse(reports().at(-1) ?? "");
}
