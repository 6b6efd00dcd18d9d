import { Upload } from "lucide-react";
import { type DragEvent, useState } from "react";
import { cn } from "@/components/ui/cn";

export function DropZone({ onFiles }: { onFiles(files: File[]): void }) {
  const [isOver, setIsOver] = useState(false);

  function hover(event: DragEvent, over: boolean) {
    event.preventDefault();
    setIsOver(over);
  }

  return (
    <label
      className={cn(
        "relative flex cursor-pointer flex-col items-center gap-1 rounded-lg border border-input border-dashed px-6 py-9 text-center text-[13px] outline-ring transition-colors hover:bg-muted/60 has-focus-visible:outline-2",
        isOver && "border-primary bg-primary/5",
      )}
      onDragOver={(event) => hover(event, true)}
      onDragLeave={(event) => hover(event, false)}
      onDrop={(event) => {
        hover(event, false);
        onFiles([...event.dataTransfer.files]);
      }}
    >
      <Upload className="mb-2 size-5 text-muted-foreground" strokeWidth={1.5} />
      <span className="font-medium">
        Drop files here, or <span className="text-primary">choose them</span>
      </span>
      <span className="max-w-md text-balance text-muted-foreground">
        Text, HTML, .eml or PDF files, one document each. Or a JSONL or CSV with a document in each row.
      </span>
      <input
        type="file"
        multiple
        className="sr-only"
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // So that a file which was removed can be chosen again.
          target.value = "";
        }}
      />
    </label>
  );
}
