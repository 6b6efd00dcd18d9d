import { request } from "node:http";

export type Answer = { body: string; markMs: number };

/** By `node:http`, which takes far less of the two cores than `fetch`. `markMs` is when `mark` first arrived. */
export function post(url: string, json: unknown, mark = ""): Promise<Answer> {
  const start = performance.now();
  const headers = { "content-type": "application/json", accept: "text/event-stream" };
  return new Promise((resolve, reject) => {
    const sent = request(url, { method: "POST", headers }, (response) => {
      const answer = { body: "", markMs: Number.NaN };
      response.setEncoding("utf8").on("data", (chunk: string) => {
        answer.body += chunk;
        if (Number.isNaN(answer.markMs) && answer.body.includes(mark)) answer.markMs = performance.now() - start;
      });
      response.on("error", reject).on("end", () => {
        const worked = (response.statusCode ?? 500) < 300 && !Number.isNaN(answer.markMs);
        if (worked) resolve(answer);
        else reject(new Error(`${url} answered ${response.statusCode} without ${mark}: ${answer.body.slice(0, 400)}`));
      });
    });
    sent.on("error", reject).end(JSON.stringify(json));
  });
}

export function field({ body }: Answer, name: string): string {
  const value = new RegExp(`"${name}":"([^"]+)"`).exec(body)?.[1];
  if (!value) throw new Error(`No ${name} in: ${body.slice(0, 400)}`);
  return value;
}
