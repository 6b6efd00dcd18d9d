import { ChevronLeft, ChevronRight } from "lucide-react";
import { Button } from "@/components/ui/button";

type Props = { offset: number; size: number; total: number; onChange(offset: number): void };

export function Pager({ offset, size, total, onChange }: Props) {
  if (offset === 0 && total <= size) return null;
  const [first, last, all] = [offset + 1, offset + size, total].map((count) =>
    Math.min(count, total).toLocaleString("en"),
  );
  return (
    <nav aria-label="Pages of documents" className="flex items-center justify-end gap-1">
      <p className="mr-2 text-muted-foreground text-xs">
        {first}–{last} of {all}
      </p>
      <Button
        variant="outline"
        size="icon"
        aria-label="Previous page"
        disabled={offset === 0}
        onClick={() => onChange(Math.max(0, offset - size))}
      >
        <ChevronLeft />
      </Button>
      <Button
        variant="outline"
        size="icon"
        aria-label="Next page"
        disabled={offset + size >= total}
        onClick={() => onChange(offset + size)}
      >
        <ChevronRight />
      </Button>
    </nav>
  );
}
