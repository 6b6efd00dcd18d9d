"use client";

import { Paperclip, Undo2 } from "lucide-react";
import { type ClipboardEvent, type DragEvent, type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { formatCount } from "@/components/shared/format";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import type { Extraction } from "@/lib/extraction/extraction";
import { limits } from "@/lib/limits";
import type { SourceText } from "../use-source-text";
import { SourceEditor } from "./source-editor";

type Props = {
  source: SourceText;
  /** The extraction on show, if it is of this very text. */
  extraction: Extraction | undefined;
  options: ReactNode;
  busy: boolean;
  onExtract(source: string | File): void;
};

export function SourcePane({ source, extraction, options, busy, onExtract }: Props) {
  const { text, restore } = source;
  const form = useRef<HTMLFormElement>(null);
  const chooser = useRef<HTMLInputElement>(null);
  const [dragging, setDragging] = useState(false);

  function takeFile(event: DragEvent | ClipboardEvent, { files: [file] }: DataTransfer) {
    setDragging(false);
    if (!file) return;
    event.preventDefault();
    onExtract(file);
  }
  function offerDrop(event: DragEvent) {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    setDragging(true);
  }
  function pasteFile(event: ClipboardEvent) {
    // Spreadsheets put a picture of the cells on the clipboard beside their text.
    if (!event.clipboardData.types.includes("text/plain")) takeFile(event, event.clipboardData);
  }
  function submitByKey({ key, ctrlKey, metaKey }: KeyboardEvent) {
    if (key === "Enter" && (ctrlKey || metaKey)) form.current?.requestSubmit();
  }

  return (
    <form
      ref={form}
      className="relative flex h-[26rem] min-w-0 shrink-0 flex-col border-b md:h-auto md:min-h-0 md:border-r md:border-b-0"
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) onExtract(text);
      }}
      onKeyDown={submitByKey}
      onPaste={pasteFile}
      onDragOver={offerDrop}
      onDragLeave={() => setDragging(false)}
      onDrop={(event) => takeFile(event, event.dataTransfer)}
    >
      <div className="flex h-11 shrink-0 items-center gap-2 border-b pr-2 pl-4 transition-colors has-[+*_textarea:focus]:border-primary/60">
        <label htmlFor="source-text" className="shrink-0 font-medium text-[13px]">
          Source text
        </label>
        <span
          className={cn(
            "min-w-0 flex-1 truncate text-muted-foreground text-xs",
            !extraction && text.length > limits.textCharacters && "text-destructive",
          )}
        >
          {extraction?.name ?? (text && formatCount(text.length, "character"))}
          {!extraction && text.length > limits.textCharacters && ", over the limit"}
        </span>
        {restore && (
          <Button variant="ghost" size="sm" onClick={restore}>
            <Undo2 />
            Restore draft
          </Button>
        )}
        <Button variant="ghost" size="sm" onClick={() => chooser.current?.click()}>
          <Paperclip />
          Upload
        </Button>
      </div>
      <SourceEditor text={text} evidence={extraction?.evidence} onChange={source.type} />
      {extraction?.sourceNotes.map((note) => (
        <p key={note} className="wrap-anywhere border-t bg-muted/60 px-4 py-2 text-muted-foreground text-xs">
          {note}
        </p>
      ))}
      <div className="flex shrink-0 flex-wrap items-center gap-2 border-t px-4 py-3">
        {options}
        <Button
          type="submit"
          aria-disabled={busy}
          title="Ctrl+Enter or ⌘ Enter"
          className="ml-auto aria-disabled:opacity-50"
        >
          Extract
        </Button>
      </div>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onExtract(target.files[0]);
          target.value = "";
        }}
      />
      {dragging && (
        <div className="pointer-events-none absolute inset-2 flex flex-col items-center justify-center gap-1 rounded-lg border border-primary border-dashed bg-background/90 text-[13px]">
          <p className="font-medium">Drop a file to extract from it</p>
          <p className="text-muted-foreground">Text, Markdown, CSV, TSV, HTML, .eml or PDF</p>
        </div>
      )}
    </form>
  );
}
