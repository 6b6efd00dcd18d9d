import type { Extraction } from "@/lib/extraction/extraction";

const kinds = {
  quoted: { tag: undefined, sentence: "Quoted from the text." },
  derived: { tag: "derived", sentence: "Derived from the text." },
  judged: { tag: "unchecked", sentence: "A judgement, which no check can confirm." },
  missing: { tag: "not in text", sentence: "Not found in the text." },
};

export const unconfirmedSentence = "Nothing in the text shows that it plays this role.";

/** Where a value came from: tags for whatever is not a plain, confirmed quotation, and the same in words. */
export function provenanceOf({ evidence, corrected }: Extraction, pointer: string) {
  const found = evidence[pointer];
  const kind = found && kinds[found.kind];
  const isTheirs = corrected.includes(pointer);
  const isUnconfirmed = found?.unconfirmed && !isTheirs;
  const note = isUnconfirmed ? `Unconfirmed: ${found.note ?? unconfirmedSentence}` : !found?.unconfirmed && found?.note;
  return {
    tags: [isTheirs && "corrected", kind?.tag, isUnconfirmed && "unconfirmed"].filter(Boolean).join(", "),
    description: [isTheirs && "Corrected by you.", kind?.sentence ?? "Not stated.", note].filter(Boolean).join(" "),
  };
}

export function problemsAt({ problems }: Extraction, pointer: string): string {
  return problems.flatMap((problem) => (problem.pointer === pointer ? problem.message : [])).join(" ");
}
