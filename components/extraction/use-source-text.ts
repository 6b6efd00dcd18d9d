import { useDraft } from "@/components/shared/use-draft";

/** The text in the box. Whatever a file, an example or the history pushes out of it can be had back. */
export function useSourceText() {
  const [text, setText] = useDraft("extract:text");
  const [unsent, setUnsent] = useDraft("extract:unsent");
  return {
    text,
    type(typed: string) {
      setText(typed);
      setUnsent(typed);
    },
    show: setText,
    /** Call when a text has been stored with its result, and so needs no keeping here. */
    stored(storedText: string) {
      if (storedText === unsent) setUnsent("");
    },
    restore: unsent && unsent !== text ? () => setText(unsent) : undefined,
  };
}

export type SourceText = ReturnType<typeof useSourceText>;
