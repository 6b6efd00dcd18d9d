import { EventSourceParserStream } from "eventsource-parser/stream";
import { useEffect, useRef, useState } from "react";
import { send } from "@/components/shared/api";
import { formatCount, formatDuration } from "@/components/shared/format";
import type { Extraction, ExtractionEvent } from "@/lib/extraction/extraction";
import { limits } from "@/lib/limits";
import { inTurn } from "./in-turn";

export type RunOptions = { schema: string; model: string | undefined; strict: boolean };

/** An extraction on its way: what is happening, and the JSON so far. */
export type Running = { activity: string; partial?: unknown };

type Listeners = { onFileRead(text: string): void; onResult(extraction: Extraction): void };

export function useExtractionRun(listeners: Listeners) {
  const [running, setRunning] = useState<Running>();
  const [error, setError] = useState<unknown>();
  const watching = useRef<AbortController>(null);
  const lastRead = useRef<{ file: File; text: string }>(null);
  // A run outlasts the render that began it, and the person may type meanwhile.
  const latest = useRef(listeners);
  useEffect(() => {
    latest.current = listeners;
  });
  useEffect(() => () => watching.current?.abort(), []);

  /** Stops watching. The server still finishes the extraction and stores it. */
  function dismiss() {
    watching.current?.abort();
    setRunning(undefined);
    setError(undefined);
  }

  async function start(given: string | File, options: RunOptions) {
    // A file's text alone lacks its layout and what could not be read, so unchanged text stands for the file.
    const source = given === lastRead.current?.text ? lastRead.current.file : given;
    dismiss();
    watching.current = new AbortController();
    const { signal } = watching.current;
    const isFile = typeof source !== "string";
    const begun = { activity: isFile ? `Reading ${source.name}` : "Extracting" };
    const onWait = () => setRunning({ activity: "Waiting for an extraction in another tab. Keep this one open." });
    async function watch() {
      setRunning(begun);
      const sent = isFile ? await copyOf(source) : source;
      await readEvents(await post(sent, options, signal), (event) => {
        if (event.type === "source" && sent instanceof File) {
          lastRead.current = { file: sent, text: event.text };
          // The box has the text of a file that is sent again, and the person may have typed in it since.
          if (given instanceof File) latest.current.onFileRead(event.text);
        }
        if (event.type === "result") latest.current.onResult(event.extraction);
        setRunning((before) => before && advance(before, event));
      });
    }

    setRunning(begun);
    try {
      await inTurn({ signal, onWait }, watch);
    } catch (failure) {
      if (!signal.aborted) setError(failure);
    }
    if (!signal.aborted) setRunning(undefined);
  }

  return { running, error, start, dismiss };
}

/** A copy in memory can be sent again, whatever has become of the file on disk. */
async function copyOf(file: File): Promise<File> {
  // A browser that is refused in the middle of an upload reports only a broken connection.
  if (file.size > limits.fileBytes) {
    throw new Error(`${file.name} is over the limit of ${limits.fileBytes / 1e6} MB a file.`);
  }
  return new File([await file.arrayBuffer()], file.name, { type: file.type });
}

function post(source: string | File, options: RunOptions, signal: AbortSignal): Promise<Response> {
  const headers = { accept: "text/event-stream" };
  if (typeof source === "string")
    return send("/api/extractions", { json: { text: source, ...options }, headers, signal });

  const { schema, model, strict } = options;
  const query = new URLSearchParams({ name: source.name, schema, strict: String(strict), ...(model && { model }) });
  return send(`/api/extractions?${query}`, { method: "POST", body: source, headers, signal });
}

const cutOff = "The connection was lost. If the server is still running, the result will appear under History.";

/** Hands over each event, and throws unless the stream ends with a result. */
async function readEvents(response: Response, onEvent: (event: ExtractionEvent) => void): Promise<void> {
  const reader = response.body
    ?.pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  while (true) {
    const next = await reader?.read().catch(() => undefined);
    if (!next || next.done) throw new Error(cutOff);
    const event: ExtractionEvent = JSON.parse(next.value.data);
    if (event.type === "error") throw new Error(event.detail);
    onEvent(event);
    if (event.type === "result") return;
  }
}

function advance(running: Running, event: ExtractionEvent): Running {
  if (event.type === "partial") return { ...running, partial: event.data };
  if (event.type === "retry") {
    const { reason, waitMs } = event.retry;
    return { activity: `Trying again${waitMs > 0 ? ` in ${formatDuration(waitMs)}` : ""}. ${reason}` };
  }
  if (event.type !== "attempt") return running;
  if (event.attempt === 1) return { activity: "Extracting" };
  const problems = formatCount(event.repairing.length, "problem");
  return { activity: `Repair ${event.attempt - 1} of ${limits.repairs}: ${problems} sent back to the model` };
}
