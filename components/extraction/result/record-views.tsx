"use client";

import { Sheet } from "lucide-react";
import { Tabs } from "radix-ui";
import { useMemo } from "react";
import { CopyButton } from "@/components/shared/copy-button";
import { DownloadButton } from "@/components/shared/download-button";
import { Button } from "@/components/ui/button";
import type { Extraction } from "@/lib/extraction/extraction";
import { shapeOf } from "@/lib/json/schema/shape";
import { JsonRecord } from "./json-record";
import { TableRecord } from "./table-record";

const tabClasses =
  "h-7 rounded-md px-2.5 font-medium text-muted-foreground text-xs hover:text-foreground data-[state=active]:bg-accent data-[state=active]:text-foreground";

export function RecordViews({ extraction }: { extraction: Extraction }) {
  const { id, data, schema } = extraction;
  const shape = useMemo(() => shapeOf(schema.json), [schema.json]);
  const json = JSON.stringify(data, null, 2);
  return (
    <Tabs.Root defaultValue="json" className="rounded-lg border bg-card">
      <div className="flex flex-wrap items-center border-b p-1.5">
        <Tabs.List aria-label="View" className="mr-auto flex gap-0.5">
          <Tabs.Trigger value="json" className={tabClasses}>
            JSON
          </Tabs.Trigger>
          <Tabs.Trigger value="table" className={tabClasses}>
            Table
          </Tabs.Trigger>
        </Tabs.List>
        <CopyButton text={json} />
        <DownloadButton text={json} filename={`${id}.json`} />
        <Button variant="ghost" size="sm" asChild>
          <a href={`/api/extractions/${id}/export?format=csv`} download>
            <Sheet />
            CSV
          </a>
        </Button>
      </div>
      <Tabs.Content value="json" tabIndex={-1}>
        <JsonRecord extraction={extraction} shape={shape} />
      </Tabs.Content>
      <Tabs.Content value="table" tabIndex={-1}>
        <TableRecord extraction={extraction} shape={shape} />
      </Tabs.Content>
      <p className="border-t px-3 py-2 text-muted-foreground text-xs">
        Point at a value to see where it came from. Select it to correct it.
      </p>
    </Tabs.Root>
  );
}
