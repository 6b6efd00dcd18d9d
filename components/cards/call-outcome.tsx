import { CircleAlert, Info } from "lucide-react";
import { Disclosure } from "@/components/shared/disclosure";
import { formatDuration } from "@/components/shared/format";
import { JsonDetail } from "@/components/trace/detail";
import { cn } from "@/components/ui/cn";
import type { ToolCall } from "@/lib/approvals/call";
import { isObject } from "@/lib/json/value";
import type { ToolNote } from "@/lib/toolkit/tool";
import { describeDecision } from "./call-badge";

export function CallOutcome({ call, progress }: { call: ToolCall; progress: string | undefined }) {
  const { state, input, decision, result } = call;
  const facts = [
    decision && describeDecision(decision),
    state === "superseded" && "Never decided, so never run",
    result?.cached && "from the cache",
    result?.durationMs !== undefined && formatDuration(result.durationMs),
  ].filter(Boolean);

  return (
    <>
      {state === "running" && progress && <p className="wrap-anywhere text-[13px] text-muted-foreground">{progress}</p>}
      {result?.error && (
        <p
          className={cn(
            "wrap-anywhere whitespace-pre-wrap text-[13px]",
            state === "failed" ? "text-destructive" : "text-warning",
          )}
        >
          {result.error}
        </p>
      )}
      {result?.note && <Note note={result.note} />}
      <OutputImages output={result?.output} />
      <Disclosure label={["JSON", ...facts].join(" · ")}>
        <div className="flex flex-col gap-2 text-xs">
          <JsonDetail label="Arguments" value={input} />
          {state === "succeeded" && <JsonDetail label="Output" value={result?.output} />}
        </div>
      </Disclosure>
    </>
  );
}

function Note({ note: { text, tone, link } }: { note: ToolNote }) {
  const Icon = tone === "warning" ? CircleAlert : Info;
  return (
    <p className={cn("flex gap-1.5 text-xs", tone === "warning" ? "text-warning" : "text-muted-foreground")}>
      <Icon className="mt-px size-3.5 shrink-0" />
      <span className="wrap-anywhere">
        {text}{" "}
        {link && (
          <a href={link.href} target="_blank" rel="noreferrer" className="underline">
            {link.label}
          </a>
        )}
      </span>
    </p>
  );
}

/** Shows images that a result carries inside itself. One at an address is never loaded. */
function OutputImages({ output }: { output: unknown }) {
  return [...new Set(findImages(output))].map((source) => (
    // biome-ignore lint/performance/noImgElement: an inline image of unknown size has nothing to optimize.
    <img
      key={source}
      src={source}
      alt="Returned by the tool"
      className="max-h-80 max-w-full self-start rounded-md border"
    />
  ));
}

function findImages(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(findImages);
  if (!isObject(value)) return [];
  const { type, mimeType, data } = value;
  const isImage = type === "image" && typeof data === "string" && /^image\/(png|jpeg|gif|webp)$/.test(String(mimeType));
  return isImage ? [`data:${mimeType};base64,${data}`] : findImages(Object.values(value));
}
