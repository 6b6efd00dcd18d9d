import { useDraft } from "@/components/shared/use-draft";

/** The text in the box. Typing that a file, an example or the history pushes out of it can be had back. */
export function useSourceText() {
  const [text, setText] = useDraft("extract:text");
  const [unsent, setUnsent] = useDraft("extract:unsent");
  const [displaced, setDisplaced] = useDraft("extract:displaced");

  function type(typed: string) {
    setText(typed);
    setUnsent(typed);
  }
  function show(other: string) {
    if (unsent && unsent !== other) setDisplaced(unsent);
    setUnsent("");
    setText(other);
  }
  function restore() {
    setDisplaced(unsent);
    type(displaced);
  }
  /** A text that has been stored with its result needs no keeping here. */
  function stored(storedText: string) {
    if (storedText === unsent) setUnsent("");
  }
  return { text, type, show, stored, restore: displaced ? restore : undefined };
}

export type SourceText = ReturnType<typeof useSourceText>;
