import useSWR from "swr";
import { api } from "@/components/shared/api";
import { formatTime } from "@/components/shared/format";
import { LoadStatus } from "@/components/shared/load-status";
import { Rows } from "@/components/shared/rows";
import { PageSection } from "@/components/shell/page";
import type { Member } from "@/lib/accounts/people";
import { ActionForm } from "./action-form";
import { Field, NewPasswordField } from "./field";
import { RemovableRow } from "./removable-row";

export function People({ myId }: { myId: string }) {
  const listing = useSWR<{ people: Member[] }>("/api/people");
  const { data, mutate } = listing;

  async function add({ isAdmin, ...credentials }: Record<string, FormDataEntryValue>) {
    await api("/api/people", { json: { ...credentials, isAdmin: Boolean(isAdmin) } });
    await mutate();
  }

  async function remove(id: string) {
    await api(`/api/people/${id}`, { method: "DELETE" });
    await mutate();
  }

  return (
    <PageSection
      title="People"
      hint="Administrators add and remove people, but see nobody else's work. No e-mail is sent: pass the first password on yourself."
    >
      <LoadStatus of={listing} skeleton="h-12" />
      {data && (
        <Rows label="People" empty="Nobody.">
          {data.people.map(({ id, email, isAdmin, createdAt }) => (
            <RemovableRow
              key={id}
              name={id === myId ? `${email} (you)` : email}
              detail={`${isAdmin ? "Administrator" : "Member"} · ${formatTime(createdAt)}`}
              action="Remove"
              warning="Their sessions and API keys end at once. Nobody can open their work afterwards, even if the address is added again."
              onRemove={id === myId ? undefined : () => remove(id)}
            />
          ))}
        </Rows>
      )}
      <ActionForm action="Add person" onSubmit={add}>
        <Field label="E-mail address" name="email" type="email" autoComplete="off" placeholder="name@example.com" />
        <NewPasswordField label="First password" name="password" />
        <label className="flex h-8 items-center gap-2 text-[13px]">
          <input type="checkbox" name="isAdmin" className="size-4 accent-primary" /> Administrator
        </label>
      </ActionForm>
    </PageSection>
  );
}
