"use client";

import { useSearchParams } from "next/navigation";
import { Page, PageBody, PageSection } from "@/components/shell/page";
import { BatchView } from "./batch-view";
import { NewBatch } from "./new-batch";
import { PastBatches } from "./past-batches";

export function BatchesPage() {
  const id = useSearchParams().get("id");
  if (id) return <BatchView key={id} id={id} />;
  return (
    <Page title="Batches">
      <PageBody>
        <PageSection
          title="New batch"
          hint="Each document is extracted and checked. You can close this page while it runs."
        >
          <NewBatch />
        </PageSection>
        <PageSection title="Past batches">
          <PastBatches />
        </PageSection>
      </PageBody>
    </Page>
  );
}
