import { route } from "@/app/api/route-handler";
import type { Me } from "@/lib/accounts/person";

export const GET = route(async ({ person, runtime: { accounts, config } }) => {
  if (config.AUTH === "none") return Response.json({ person, allowance: null } satisfies Me);
  const spentTodayUsd = await accounts.team().spending.spentToday(person.id);
  return Response.json({ person, allowance: { spentTodayUsd, dailyCapUsd: config.DAILY_SPEND_USD } } satisfies Me);
});
