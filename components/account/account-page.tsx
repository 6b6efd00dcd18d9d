"use client";

import { CircleUser } from "lucide-react";
import { EmptyState } from "@/components/shared/empty-state";
import { ErrorNotice } from "@/components/shared/error-notice";
import { Page, PageBody } from "@/components/shell/page";
import { Skeleton } from "@/components/ui/skeleton";
import { ApiKeys } from "./api-keys";
import { ChangePassword } from "./change-password";
import { People } from "./people";
import { Summary } from "./summary";
import { useMe } from "./use-me";

export function AccountPage() {
  const { data: me, error } = useMe();
  return (
    <Page title="Account">
      <PageBody>
        <ErrorNotice error={error} />
        {!me && !error && <Skeleton className="h-20" />}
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
