"use client";

import { Activity as ActivityIcon } from "lucide-react";
import useSWR from "swr";
import { EmptyState } from "@/components/shared/empty-state";
import { formatCount, formatDuration } from "@/components/shared/format";
import { LoadStatus } from "@/components/shared/load-status";
import { Page, PageBody, PageSection } from "@/components/shell/page";
import type { Activity } from "@/lib/agent/log/activity";
import { DecisionTable } from "./decision-table";
import { ToolTable } from "./tool-table";

export function ActivityPage() {
  const activity = useSWR<Activity>("/api/activity");
  const { data } = activity;
  return (
    <Page title="Activity">
      {data?.decisions.length === 0 ? (
        <EmptyState icon={ActivityIcon} title="No decisions yet">
          Each call that is approved or rejected is listed here, with how each tool is doing.
        </EmptyState>
      ) : (
        <PageBody>
          <LoadStatus of={activity} skeleton="h-48" />
          {data && <Sections activity={data} />}
        </PageBody>
      )}
    </Page>
  );
}

function Sections({ activity: { tools, decisions, window, slowMs } }: { activity: Activity }) {
  const scope = `Over the latest ${formatCount(window.calls, "decided call")} at most.`;
  return (
    <>
      <PageSection title="By tool" hint={`${scope} A tool is slow when its p95 is over ${formatDuration(slowMs)}.`}>
        <ToolTable tools={tools} />
      </PageSection>
      <PageSection title="Decisions" hint={`Newest first, across all conversations; up to ${window.decisions}.`}>
        <DecisionTable decisions={decisions} />
      </PageSection>
    </>
  );
}
