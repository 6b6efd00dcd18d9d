import { useState } from "react";
import useSWR from "swr";
import { api } from "@/components/shared/api";
import { CopyButton } from "@/components/shared/copy-button";
import { formatTime } from "@/components/shared/format";
import { LoadStatus } from "@/components/shared/load-status";
import { Rows } from "@/components/shared/rows";
import { PageSection } from "@/components/shell/page";
import type { ApiKey } from "@/lib/accounts/api-keys";
import { ActionForm } from "./action-form";
import { Field } from "./field";
import { RemovableRow } from "./removable-row";

export function ApiKeys() {
  const listing = useSWR<{ keys: ApiKey[] }>("/api/keys");
  const { data, mutate } = listing;
  const [made, setMade] = useState<ApiKey & { key: string }>();

  async function make(json: object) {
    setMade(await api("/api/keys", { json }));
    await mutate();
  }

  async function revoke(id: string) {
    await api(`/api/keys/${id}`, { method: "DELETE" });
    if (made?.id === id) setMade(undefined);
    await mutate();
  }

  return (
    <PageSection
      title="API keys"
      hint="A script that sends Authorization: Bearer KEY acts as you, and can approve calls."
    >
      <LoadStatus of={listing} skeleton="h-10" />
      {data && (
        <Rows label="API keys" empty="None yet.">
          {data.keys.map(({ id, name, hint, createdAt }) => (
            <RemovableRow
              key={id}
              name={name}
              detail={
                <>
                  <code>{hint}…</code> · {formatTime(createdAt)}
                </>
              }
              action="Revoke"
              warning="Scripts that use this key will be refused from now on."
              onRemove={() => revoke(id)}
            />
          ))}
        </Rows>
      )}
      {made && (
        <div
          role="status"
          className="flex items-center gap-2 rounded-lg border border-primary/30 bg-primary/5 px-3 py-2"
        >
          <div className="wrap-anywhere min-w-0 flex-1">
            <p className="font-medium text-[13px]">Copy “{made.name}” now. It will not be shown again.</p>
            <code className="select-all text-xs">{made.key}</code>
          </div>
          <CopyButton text={made.key} />
        </div>
      )}
      <ActionForm action="Make key" onSubmit={make}>
        <Field label="Key name" name="name" maxLength={100} autoComplete="off" placeholder="What it is for" />
      </ActionForm>
    </PageSection>
  );
}
