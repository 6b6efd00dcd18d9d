"use client";

import useSWR from "swr";
import { ErrorNotice } from "@/components/shared/error-notice";
import { LoadStatus } from "@/components/shared/load-status";
import { Page, PageBody, PageSection } from "@/components/shell/page";
import type { ListedPermission, ToolListing } from "@/lib/approvals/list-tools";
import { Permissions } from "./permissions";
import { RuleList } from "./rule-list";
import { ToolList } from "./tool-list";

export function ToolsPage() {
  const tools = useSWR<ToolListing>("/api/tools");
  const granted = useSWR<{ permissions: ListedPermission[] }>("/api/permissions");
  const listing = tools.data;
  const permissions = granted.data?.permissions;
  const mutate = () => Promise.all([tools.mutate(), granted.mutate()]);

  return (
    <Page title="Tools">
      <PageBody>
        <LoadStatus
          of={{ data: listing && permissions, error: tools.error ?? granted.error, mutate }}
          skeleton="h-96"
        />
        {listing && permissions && (
          <>
            <ErrorNotice error={listing.warnings.map((warning) => `countersign.json: ${warning}`).join("\n")} />
            <div className="grid grid-cols-1 gap-x-6 gap-y-8 md:grid-cols-2">
              <PageSection title="Standing permissions" hint="What you have chosen to always allow.">
                <Permissions permissions={permissions} onRevoked={granted.mutate} />
              </PageSection>
              <PageSection title="Rules" hint="From countersign.json. Deny wins, then ask.">
                <RuleList rules={listing.rules} />
              </PageSection>
            </div>
            <ToolList toolkits={listing.toolkits} permissions={permissions} />
          </>
        )}
      </PageBody>
    </Page>
  );
}
