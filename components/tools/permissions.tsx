import Link from "next/link";
import { api } from "@/components/shared/api";
import { ErrorNotice } from "@/components/shared/error-notice";
import { formatTime } from "@/components/shared/format";
import { Rows } from "@/components/shared/rows";
import { StatusBadge } from "@/components/shared/status-badge";
import { useAction } from "@/components/shared/use-action";
import { Button } from "@/components/ui/button";
import type { ListedPermission } from "@/lib/approvals/list-tools";

type Props = { permissions: ListedPermission[]; onRevoked(): Promise<unknown> };

export function Permissions({ permissions, onRevoked }: Props) {
  const { run, pending, error } = useAction();
  const revoke = (id: string) =>
    run(() => api(`/api/permissions/${id}`, { method: "DELETE" }).finally(() => onRevoked()));

  return (
    <>
      <ErrorNotice error={error} />
      <Rows label="Standing permissions" empty="None. “Always allow” on a card adds one.">
        {permissions.map(({ id, tool, conversationId, createdAt, status }) => (
          <li key={id} className="flex items-center gap-2 px-3 py-2">
            <div className="min-w-0 flex-1">
              <p className="flex flex-wrap items-center gap-x-2">
                <span className="wrap-anywhere font-medium font-mono text-[13px]">{tool}</span>
                {status === "lapsed" && <StatusBadge tone="warning">Lapsed: the tool changed</StatusBadge>}
                {status === "unavailable" && <StatusBadge tone="neutral">Tool unavailable</StatusBadge>}
              </p>
              <p className="text-muted-foreground text-xs">
                {conversationId ? (
                  <Link href={`/c/${conversationId}`} className="underline underline-offset-2 hover:text-foreground">
                    In one conversation
                  </Link>
                ) : (
                  "In every conversation"
                )}
                {` · ${formatTime(createdAt)}`}
              </p>
            </div>
            <Button
              variant="outline"
              size="sm"
              aria-label={`Revoke ${tool}`}
              disabled={pending}
              onClick={() => revoke(id)}
            >
              Revoke
            </Button>
          </li>
        ))}
      </Rows>
    </>
  );
}
