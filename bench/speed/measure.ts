import { execFileSync } from "node:child_process";
import type { ScriptedModel } from "@/testing/scripted-model";

/** `defer` hands a server back, and stops it when the scene is over. */
export type Scene = { model: ScriptedModel; defer<Server extends { stop(): unknown }>(server: Server): Server };

/** However the work ends, the servers that it has deferred are stopped, the last first. */
export async function withServers<T>(work: (defer: Scene["defer"]) => Promise<T>): Promise<T> {
  const servers: { stop(): unknown }[] = [];
  try {
    return await work((server) => {
      servers.unshift(server);
      return server;
    });
  } finally {
    for (const server of servers) await server.stop();
  }
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** Each contender's median. They take turns, so that whatever else the machine is doing falls on all alike. */
export async function inTurns<One>(contenders: One[], turns: number, measure: (one: One) => Promise<number>) {
  const samples = contenders.map((): number[] => []);
  for (let turn = 0; turn < turns; turn++) {
    for (const [index, one] of contenders.entries()) samples[index]?.push(await measure(one));
  }
  return samples.map(median);
}

export async function perSecond(task: () => Promise<unknown>, seconds: number, clients = 20): Promise<number> {
  const start = performance.now();
  let done = 0;
  async function client() {
    for (; performance.now() - start < seconds * 1000; done++) await task();
  }
  await Promise.all(Array.from({ length: clients }, client));
  return done / ((performance.now() - start) / 1000);
}

export function residentMegabytes(pid: number | undefined): number {
  return Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)], { encoding: "utf8" })) / 1024;
}

/** One row of the table. With two figures or more, the first two are compared. */
export function report(measure: string, figures: Record<string, number | undefined>): void {
  const [first = 0, second] = Object.values(figures);
  const cells = Object.entries(figures).map(([name, value = Number.NaN]) => `${name} ${Number(value.toPrecision(3))}`);
  console.log(`| ${measure} | ${cells.join(", ")} | ${second ? `${(first / second).toFixed(2)} times` : ""} |`);
}
