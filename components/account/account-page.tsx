"use client";

import { CircleUser } from "lucide-react";
import { EmptyState } from "@/components/shared/empty-state";
import { LoadStatus } from "@/components/shared/load-status";
import { Page, PageBody } from "@/components/shell/page";
import { ApiKeys } from "./api-keys";
import { ChangePassword } from "./change-password";
import { People } from "./people";
import { Summary } from "./summary";
import { useMe } from "./use-me";

export function AccountPage() {
  const account = useMe();
  const me = account.data;
  return (
    <Page title="Account">
      <PageBody>
        <LoadStatus of={account} skeleton="h-20" />
        {me && !me.allowance && (
          <EmptyState icon={CircleUser} title="This server has no accounts">
            To share it with a team, set AUTH=accounts. docs/accounts.md has the steps.
          </EmptyState>
        )}
        {me?.allowance && (
          <>
            <Summary person={me.person} {...me.allowance} />
            <ChangePassword email={me.person.email ?? ""} />
            <ApiKeys />
            {me.person.isAdmin && <People myId={me.person.id} />}
          </>
        )}
      </PageBody>
    </Page>
  );
}
