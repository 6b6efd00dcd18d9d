"use client";

import { History, Plus } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useEffect, useEffectEvent, useState } from "react";
import useSWR, { useSWRConfig } from "swr";
import { useDraft } from "@/components/shared/use-draft";
import { Page } from "@/components/shell/page";
import { Button } from "@/components/ui/button";
import type { Extraction } from "@/lib/extraction/extraction";
import type { Example } from "./examples";
import { HighlightProvider } from "./highlight";
import { HistorySheet } from "./history-sheet";
import { ResultPane } from "./result/result-pane";
import { SchemaDialog } from "./schema-editor/schema-dialog";
import { RunOptionsFields } from "./source/run-options-fields";
import { SourcePane } from "./source/source-pane";
import { type RunOptions, useExtractionRun } from "./use-extraction-run";
import { useSourceText } from "./use-source-text";

const pathOf = (id: string) => `/api/extractions/${encodeURIComponent(id)}`;

export function ExtractPage() {
  // The router follows `pushState` a moment late, which would flash the previous result.
  const linkedId = useSearchParams().get("id");
  const [id, setId] = useState(linkedId);
  useEffect(() => setId(linkedId), [linkedId]);

  const { mutate } = useSWRConfig();
  const stored = useSWR<Extraction>(id && pathOf(id), { revalidateIfStale: false });
  const source = useSourceText();
  const [model, setModel] = useDraft("extraction:model");
  const [schema, setSchema] = useDraft("extraction:schema");
  const [strict, setStrict] = useDraft("extraction:strict");
  const options: RunOptions = { schema: schema || "order", strict: strict === "true", model: model || undefined };
  const [overlay, setOverlay] = useState<"history" | "editor">();
  const [justMade, setJustMade] = useState<Extraction>();
  function choose(change: Partial<RunOptions>) {
    if (change.model) setModel(change.model);
    if (change.schema) setSchema(change.schema);
    if (change.strict !== undefined) setStrict(String(change.strict));
  }

  const run = useExtractionRun({
    onFileRead: source.show,
    onResult(made) {
      source.stored(made.text);
      setJustMade(made);
      mutate(pathOf(made.id), made, { revalidate: false });
      goTo(made.id);
    },
  });

  // One that was opened, not just made, brings its own text and schema.
  const adopt = useEffectEvent((openedId: string | undefined) => {
    if (!stored.data || openedId === justMade?.id) return;
    const { text, schema, strict } = stored.data;
    setJustMade(undefined);
    source.show(text);
    choose({ strict, ...(schema.name !== "custom" && { schema: schema.name }) });
  });
  const storedId = stored.data?.id;
  useEffect(() => adopt(storedId), [storedId]);

  function goTo(shownId: string | null) {
    setId(shownId);
    if (shownId !== id) history.pushState(null, "", shownId ? `?id=${shownId}` : "/extract");
  }
  function open(openedId: string | null) {
    run.dismiss();
    setJustMade(undefined);
    if (openedId === null) source.show("");
    if (openedId === stored.data?.id) source.show(stored.data.text);
    goTo(openedId);
  }
  function tryExample({ text, schema }: Example) {
    source.show(text);
    choose({ schema });
    run.start(text, { ...options, schema });
  }

  const extraction = run.running || run.error ? undefined : stored.data;
  const actions = (
    <>
      <Button variant="ghost" size="sm" onClick={() => open(null)}>
        <Plus />
        New
      </Button>
      <Button variant="ghost" size="sm" onClick={() => setOverlay("history")}>
        <History />
        History
      </Button>
    </>
  );
  return (
    <Page title="Extraction" actions={actions}>
      <HighlightProvider>
        <div className="relative flex min-h-0 flex-1 flex-col overflow-y-auto md:grid md:grid-cols-2 md:overflow-hidden">
          <SourcePane
            source={source}
            extraction={extraction?.text === source.text ? extraction : undefined}
            options={<RunOptionsFields options={options} onChange={choose} onOpenEditor={() => setOverlay("editor")} />}
            busy={run.running !== undefined}
            onExtract={(textOrFile) => run.start(textOrFile, options)}
          />
          <ResultPane
            running={run.running}
            loading={stored.isLoading}
            error={run.error ?? stored.error}
            extraction={extraction}
            outdated={extraction !== undefined && extraction.text !== source.text}
            onExample={tryExample}
          />
        </div>
      </HighlightProvider>
      {overlay === "history" && <HistorySheet current={id} onOpen={open} onClose={() => setOverlay(undefined)} />}
      {overlay === "editor" && (
        <SchemaDialog
          from={options.schema}
          onChoose={(schema) => choose({ schema })}
          onClose={() => setOverlay(undefined)}
        />
      )}
    </Page>
  );
}
