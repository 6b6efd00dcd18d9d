import { useState } from "react";
import { api } from "@/components/shared/api";
import { StatusBadge } from "@/components/shared/status-badge";
import { PageSection } from "@/components/shell/page";
import { ActionForm } from "./action-form";
import { Field, NewPasswordField } from "./field";

export function ChangePassword({ email }: { email: string }) {
  const [changed, setChanged] = useState(false);

  async function change({ again, ...json }: Record<string, FormDataEntryValue>) {
    setChanged(false);
    if (again !== json.newPassword) throw new Error("The two new passwords differ.");
    await api("/api/me/password", { json });
    setChanged(true);
  }

  return (
    <PageSection title="Password" hint="Changing it signs you out everywhere else. Your API keys keep working.">
      <ActionForm action="Change password" onSubmit={change}>
        {/* Tells a password manager whose password this is. */}
        <input hidden readOnly autoComplete="username" value={email} />
        <Field label="Current password" name="currentPassword" type="password" autoComplete="current-password" />
        <NewPasswordField label="New password" name="newPassword" />
        <Field label="New password again" name="again" type="password" autoComplete="new-password" />
      </ActionForm>
      {changed && (
        <StatusBadge role="status" tone="success" className="w-fit">
          Password changed
        </StatusBadge>
      )}
    </PageSection>
  );
}
