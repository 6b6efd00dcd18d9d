import { z } from "zod";

const count = z.int().positive();
// A timer that is set for longer than this fires at once.
const milliseconds = count.max(2 ** 31 - 1);

/** How a tool is run. A toolkit can give defaults for these, and countersign.json can override them. */
export const runOptionsSchema = z
  .strictObject({
    timeoutMs: milliseconds.describe("For each attempt. The default is 30 seconds."),
    idempotent: z
      .boolean()
      .describe("Running it twice does no more than running it once. Only such a tool is retried."),
    retries: z.int().min(0).max(10).describe("Further attempts after a failure, with backoff."),
    breaker: z
      .strictObject({ failures: count, cooldownMs: milliseconds })
      .describe("Pauses a tool that keeps failing."),
    rateLimit: z.strictObject({ calls: count, perMs: milliseconds }),
    cacheMs: milliseconds.describe("How long a result is reused for the same arguments."),
    alone: z.boolean().describe("No other tool runs at the same time."),
    redact: z.array(z.string()).describe("Output fields, at any depth, that neither the model nor the trace may see."),
    maxModelCharacters: count.describe("The most of a result that goes to the model. The default is 16,000."),
    onError: z.enum(["tell_model", "end_turn", "give_nothing"]),
    endsTurn: z.boolean().describe("Its result is the answer: the model is not asked again."),
  })
  .partial();

export type RunOptions = z.infer<typeof runOptionsSchema>;
