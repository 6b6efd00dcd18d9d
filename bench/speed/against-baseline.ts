import { startApp } from "@/testing/start-app";
import { baseline, type Contender, countersign, direct } from "./contenders";
import type { Scene } from "./measure";
import { inTurns, perSecond, report, residentMegabytes } from "./measure";
import { startBaseline } from "./start-baseline";

export async function againstBaseline({ model, defer }: Scene): Promise<void> {
  const stock = defer(await startBaseline(model.url));
  const app = defer(await startApp(model.env));
  const contenders = [countersign(app.url), baseline(stock.url), direct(model.url)];
  const named = ([Countersign, baseline, model]: number[]) => ({ Countersign, baseline, "model alone": model });

  const memory = new Map([app, stock].map((server) => [server, 0]));
  const loadFor = (seconds: number) => async (one: Contender) => {
    const rate = await perSecond(one.round, seconds);
    for (const [server, most] of memory) memory.set(server, Math.max(most, residentMegabytes(server.pid())));
    return rate;
  };
  // Both apps go on getting faster, and larger, for some thousand rounds.
  await inTurns(contenders.slice(0, 2), 1, loadFor(30));
  const rounds = await inTurns(contenders, 7, loadFor(4));

  report("Streamed rounds a second, 20 clients", named(rounds));
  report("Most resident memory under that load, MB", { Countersign: memory.get(app), baseline: memory.get(stock) });
  report("Message to first output, p50, ms", named(await inTurns(contenders, 300, (one) => one.firstOutput())));
}

/** Both are under load at once, so each makes about half as many rounds as it would alone. */
export async function soak({ model, defer }: Scene): Promise<void> {
  const stock = defer(await startBaseline(model.url));
  const app = defer(await startApp(model.env));
  const [ours, theirs] = await Promise.all([
    soakOne(countersign(app.url), app.pid()),
    soakOne(baseline(stock.url), stock.pid()),
  ]);
  report("Most resident memory in ten minutes of load, MB", {
    Countersign: Math.max(...ours.byMinute),
    baseline: Math.max(...theirs.byMinute),
  });
  for (const [name, { rounds, byMinute }] of Object.entries({ Countersign: ours, Baseline: theirs })) {
    report(`${name}'s resident MB over ${rounds} rounds (${byMinute.join(", ")})`, {
      "minute 10": byMinute[9],
      "minute 2": byMinute[1],
    });
  }
}

async function soakOne({ round }: Contender, pid: number | undefined) {
  const byMinute: number[] = [];
  let rounds = 0;
  for (let minute = 0; minute < 10; minute++) {
    rounds += Math.round(60 * (await perSecond(round, 60)));
    byMinute.push(Math.round(residentMegabytes(pid)));
  }
  return { rounds, byMinute };
}
