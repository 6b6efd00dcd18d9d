"use client";

import { ErrorNotice } from "@/components/shared/error-notice";
import { useSettings } from "@/components/shared/use-settings";
import { Page, PageBody, PageSection } from "@/components/shell/page";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/skeleton";
import { DataSources } from "./data-sources";
import { ModelRow } from "./model-row";
import { ProviderList } from "./provider-list";

export function SettingsPage() {
  const { data: settings, error, mutate } = useSettings();
  const retry = (
    <Button variant="outline" size="sm" onClick={() => mutate()}>
      Try again
    </Button>
  );
  return (
    <Page title="Settings">
      <PageBody>
        <ErrorNotice error={error} action={retry} />
        <PageSection
          title="Models"
          hint="A test sends three tiny requests: for a reply, a tool call, and JSON that fits a schema."
        >
          {settings ? (
            <ul className="divide-y rounded-lg border bg-card">
              {settings.models.map((model) => (
                <ModelRow key={model.id} {...model} isDefault={model.id === settings.model} />
              ))}
            </ul>
          ) : (
            <Skeleton className="h-16" />
          )}
        </PageSection>
        <PageSection
          title="Add a model"
          hint="Put these lines in the .env file beside package.json, then restart. Keys stay on the server; this page never sees them."
        >
          <ProviderList />
        </PageSection>
        <PageSection
          title="Data source"
          hint="TOOL_DATA sets where rates and weather come from. Each conversation can choose its own."
        >
          {settings ? (
            <DataSources current={settings.toolData} choices={settings.toolDataChoices} />
          ) : (
            <Skeleton className="h-32" />
          )}
        </PageSection>
        {settings && <p className="text-muted-foreground text-xs">Countersign {settings.version}</p>}
      </PageBody>
    </Page>
  );
}
