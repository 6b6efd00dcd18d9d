import { AppError } from "@/lib/errors";
import type { Model } from "@/lib/models/model";
import type { Models } from "@/lib/models/models";
import type { Database } from "@/lib/store/open-database";

const today = () => new Date().toISOString().slice(0, 10);

/** Kept apart from the traces, so that deleting a conversation gives no money back. */
export function createSpending({ db, capUsd }: { db: Database; capUsd: number }) {
  async function spentToday(personId: string): Promise<number> {
    const row = await db
      .selectFrom("spending")
      .select("usd")
      .where("person_id", "=", personId)
      .where("day", "=", today())
      .executeTakeFirst();
    return row?.usd ?? 0;
  }

  async function record(personId: string, usd: number): Promise<void> {
    await db
      .insertInto("spending")
      .values({ person_id: personId, day: today(), usd })
      .onConflict((conflict) =>
        conflict.columns(["person_id", "day"]).doUpdateSet((eb) => ({ usd: eb("spending.usd", "+", usd) })),
      )
      .execute();
  }

  function meterModel(model: Model, personId: string): Model {
    if (model.id === "offline") return model;
    return {
      ...model,
      async request(request) {
        if ((await spentToday(personId)) >= capUsd) {
          const cap = `You have reached your daily spending cap of ${capUsd} USD (DAILY_SPEND_USD).`;
          throw new AppError("rate_limited", `${cap} It resets at midnight UTC; the offline engine is free.`);
        }
        const reply = await model.request(request);
        if (reply.usage.costUsd) await record(personId, reply.usage.costUsd);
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
