import { StatusBadge } from "@/components/shared/status-badge";
import type { Person } from "@/lib/accounts/person";

type Props = { person: Person; spentTodayUsd: number; dailyCapUsd: number };

const dollars = (usd: number) =>
  usd.toLocaleString("en", { style: "currency", currency: "USD", maximumFractionDigits: usd < 1 ? 4 : 2 });

export function Summary({ person, spentTodayUsd, dailyCapUsd }: Props) {
  const term = "text-muted-foreground text-xs";
  return (
    <dl className="grid rounded-lg border bg-card max-sm:divide-y sm:grid-cols-2 sm:divide-x">
      <div className="flex min-w-0 flex-col gap-1 px-4 py-3">
        <dt className={term}>Signed in as</dt>
        <dd className="wrap-anywhere font-medium">{person.email}</dd>
        <dd className={term}>{person.isAdmin ? "Administrator" : "Member"}</dd>
      </div>
      <div className="flex flex-col gap-1 px-4 py-3">
        <dt className={term}>Spent on models today</dt>
        <dd className="flex items-center gap-2 font-medium">
          {dollars(spentTodayUsd)} of {dollars(dailyCapUsd)}
          {spentTodayUsd >= dailyCapUsd && <StatusBadge tone="warning">Cap reached</StatusBadge>}
        </dd>
        <dd className={term}>Resets at midnight UTC. The offline engine is free.</dd>
      </div>
    </dl>
  );
}
