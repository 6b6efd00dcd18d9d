"use client";

import { useId } from "react";
import { StatusBadge } from "@/components/shared/status-badge";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Textarea } from "@/components/ui/textarea";
import { MirroredTextarea } from "../mirrored-textarea";
import { useSchemaFaults } from "./use-schema-faults";

export function SchemaCode({ text, onChange }: { text: string; onChange(text: string): void }) {
  const faults = useSchemaFaults(text);
  const suggestion = faults?.[0]?.suggestion;
  const statusId = useId();
  const faulty = new Set(faults?.map(({ line }) => line));
  const lines = text.split("\n").map((content, index) => ({ content, number: index + 1 }));
  return (
    <div className="flex h-[26rem] min-h-48 flex-col overflow-hidden rounded-lg border border-input bg-card focus-within:border-primary">
      <MirroredTextarea
        aria-label="JSON Schema"
        aria-invalid={faulty.size > 0}
        aria-describedby={statusId}
        className="py-3 pl-12 sm:text-xs sm:leading-5"
        value={text}
        onChange={(event) => onChange(event.target.value)}
      >
        {lines.map(({ content, number }) => (
          <div
            key={number}
            data-line={number}
            className={cn(
              "relative -mr-4 -ml-12 min-h-lh pr-4 pl-12 before:absolute before:left-0 before:w-9 before:text-right before:text-muted-foreground before:content-[attr(data-line)]",
              faulty.has(number) && "bg-destructive/10 before:font-semibold before:text-destructive",
            )}
          >
            {content}
          </div>
        ))}
      </MirroredTextarea>
      <div
        id={statusId}
        role="status"
        className="flex min-h-9 shrink-0 flex-col items-start justify-center gap-1 border-t px-2 py-2 text-xs"
      >
        {faults?.length === 0 && <StatusBadge tone="success">Ready to use</StatusBadge>}
        {faults?.slice(0, 4).map(({ line, message }) => (
          <p key={`${line} ${message}`} className="wrap-anywhere flex items-baseline gap-2">
            <StatusBadge tone="danger" className="self-start">
              Line {line}
            </StatusBadge>
            <span className="self-center">{message}</span>
          </p>
        ))}
      </div>
      {suggestion && <Suggestion text={JSON.stringify(suggestion, null, 2)} onUse={onChange} />}
    </div>
  );
}

function Suggestion({ text, onUse }: { text: string; onUse(text: string): void }) {
  return (
    <div className="flex shrink-0 flex-col items-start gap-2 px-2 pb-2">
      <Textarea
        readOnly
        aria-label="Suggested schema"
        rows={6}
        value={text}
        className="resize-none font-mono sm:text-xs"
      />
      <Button variant="outline" size="sm" onClick={() => onUse(text)}>
        Use this schema
      </Button>
    </div>
  );
}
