import type { Config } from "@/lib/config";
import { AppError } from "@/lib/errors";
import { resolveEndpoint } from "@/lib/models/endpoint";
import type { Model, ModelRequest, Retry, Usage } from "@/lib/models/model";
import type { Models } from "@/lib/models/models";
import { costAt, estimateTokens, priceUsage } from "@/lib/models/price-usage";
import type { Database } from "@/lib/store/open-database";
import { rateLimited } from "./rate-limit";

const today = () => new Date().toISOString().slice(0, 10);
const secondsToMidnight = () => Math.ceil((new Date().setUTCHours(24, 0, 0, 0) - Date.now()) / 1000);

/** Kept apart from the traces, so that deleting a conversation gives no money back. */
export function createSpending({ config, db }: { config: Config; db: Database }) {
  async function spentToday(personId: string): Promise<number> {
    const row = await db
      .selectFrom("spending")
      .select("usd")
      .where("person_id", "=", personId)
      .where("day", "=", today())
      .executeTakeFirst();
    return row?.usd ?? 0;
  }

  async function record(personId: string, usd: number | null): Promise<void> {
    if (!usd) return;
    await db
      .insertInto("spending")
      .values({ person_id: personId, day: today(), usd })
      .onConflict((conflict) =>
        conflict.columns(["person_id", "day"]).doUpdateSet((eb) => ({ usd: eb("spending.usd", "+", usd) })),
      )
      .execute();
  }

  async function refuseAtCap(personId: string): Promise<void> {
    if ((await spentToday(personId)) < config.DAILY_SPEND_USD) return;
    const cap = `You have reached your daily spending cap of ${config.DAILY_SPEND_USD} USD (DAILY_SPEND_USD).`;
    throw rateLimited(`${cap} It resets at midnight UTC; the offline engine is free.`, secondsToMidnight());
  }

  function meterModel(model: Model, personId: string): Model {
    if (model.id === "offline") return model;
    return {
      ...model,
      async request(request) {
        await refuseIfRemoved(db, personId);
        await refuseAtCap(personId);
        request.signal?.throwIfAborted();
        const estimate = (written: unknown, usage?: Usage) =>
          estimateCost({ config, modelId: model.id, request, written, usage });
        let streamed = "";
        const onText = (delta: string) => {
          streamed += delta;
          request.onText?.(delta);
        };
        const onRetry = async (retry: Retry) => {
          if (retry.unfinished) {
            await record(personId, await estimate(streamed));
            streamed = "";
          }
          await request.onRetry?.(retry);
        };
        const reply = await model.request({ ...request, onText, onRetry }).catch(async (error: unknown) => {
          // The provider bills these too, and pressing Stop must not be a way round the cap.
          if (streamed || request.signal?.aborted) await record(personId, await estimate(streamed));
          throw error;
        });
        await record(personId, reply.usage.costUsd ?? (await estimate(reply.parts, reply.usage)));
        return reply;
      },
    };
  }

  return {
    spentToday,
    meter: (models: Models, personId: string): Models => ({
      default: meterModel(models.default, personId),
      list: () => models.list().map((model) => meterModel(model, personId)),
      get: (id) => meterModel(models.get(id), personId),
    }),
  };
}

type Given = { config: Config; modelId: string; request: ModelRequest; written: unknown; usage?: Usage };

/** USD per million tokens. It is dearer than most models, so that choosing one with no known price is no way round the cap. */
const assumedPrice = { input: 5, output: 25 };

/** For a reply with no known price, or that never said what it used. Null for a model on one's own server. */
async function estimateCost({ config, modelId, request, written, usage }: Given): Promise<number | null> {
  const endpoint = resolveEndpoint({ config, id: modelId, subject: "The model" });
  const input = usage?.inputTokens ?? estimateTokens([request.prompt, request.tools, request.output]);
  const output = usage?.outputTokens ?? estimateTokens(written);
  const { costUsd } = await priceUsage({
    endpoint,
    prices: config.MODEL_PRICES,
    usage: {
      inputTokens: { total: input, noCache: input, cacheRead: 0, cacheWrite: 0 },
      outputTokens: { total: output, text: undefined, reasoning: undefined },
    },
  });
  return costUsd ?? (endpoint.provider.pricedAs ? costAt(assumedPrice, input, output) : null);
}

/** For work that goes on without a request, such as a batch. Until the first account is made, nobody counts as removed. */
async function refuseIfRemoved(db: Database, personId: string): Promise<void> {
  const people = db.selectFrom("people").select("id").limit(1);
  if ((await people.where("id", "=", personId).executeTakeFirst()) || !(await people.executeTakeFirst())) return;
  throw new AppError("forbidden", "The person who started this has been removed, so the model was not asked.");
}
