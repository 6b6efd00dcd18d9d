"use client";

import { LoadStatus } from "@/components/shared/load-status";
import { type Settings, useSettings } from "@/components/shared/use-settings";
import { Page, PageBody, PageSection } from "@/components/shell/page";
import { DataSources } from "./data-sources";
import { ModelRow } from "./model-row";
import { OwnNamesForm } from "./own-names-form";
import { ProviderList } from "./provider-list";

export function SettingsPage() {
  const settings = useSettings();
  return (
    <Page title="Settings">
      <PageBody>
        <LoadStatus of={settings} skeleton="h-96" />
        {settings.data && <Sections settings={settings.data} />}
      </PageBody>
    </Page>
  );
}

function Sections({ settings }: { settings: Settings }) {
  return (
    <>
      <div id="organisation" className="scroll-mt-8">
        <PageSection
          title="Your organisation"
          hint="What it is called on invoices and orders. Extraction uses these names to tell the customer from the vendor."
        >
          <OwnNamesForm />
        </PageSection>
      </div>
      <PageSection
        title="Models"
        hint="A test sends three tiny requests: for a reply, a tool call, and JSON that fits a schema."
      >
        <ul className="divide-y rounded-lg border bg-card">
          {settings.models.map((model) => (
            <ModelRow key={model.id} {...model} isDefault={model.id === settings.model} />
          ))}
        </ul>
      </PageSection>
      <PageSection
        title="Add a model"
        hint="Put these lines in the .env file of the folder that you start Countersign from, then restart. Keys stay on the server; this page never sees them."
      >
        <ProviderList />
      </PageSection>
      <PageSection
        title="Data source"
        hint="TOOL_DATA sets where rates and weather come from. Each conversation can choose its own."
      >
        <DataSources current={settings.toolData} choices={settings.toolDataChoices} />
      </PageSection>
      <p className="text-muted-foreground text-xs">Countersign {settings.version}</p>
    </>
  );
}
