import type { Span } from "@/lib/text/spans";
import { spansMatching } from "@/lib/text/spans";
import { mask } from "./mask";

export type Layout = {
  /** Hard-wrapped prose is unwrapped here. Offsets are those of the source. */
  text: string;
  /** Those that are not blank. */
  lines: Span[];
  /** Within lines. */
  sentences: Span[];
};

const abbreviation =
  "nos?|nr|cat|ord|ea|pcs?|qty|art|ref|approx|incl?|excl?|ex|inkl|zzgl|mwst|st[kü]?|rs|rp|fr|mrs?|ms|dr|lbs|oz";
const sentenceEnd = new RegExp(String.raw`(?<!\b(?:${abbreviation})|\.|\. |^ {0,8}\d{1,3})[.!?](?= )|[。！？]`, "gim");

/** A sentence cannot stop after these, or start with those. */
const unfinished = /(?:\b(?:and|of|at|for|to|an?|the|plus|is|\d+ ?x)|[,(@]|(?:,|\band) \w+|[a-z] \d{1,4})$/;
/** However short the line, a count that is asked for goes on to its goods. */
const asksForCount = /\b(?:take|need|want|send|like|buy|supply|and) \d{1,4}$/;
const continuing = /^[\p{Ll}(]/u;

export function readLayout(source: string): Layout {
  const text = unwrap(
    source
      .replace(/\r\n/g, " \n")
      .replace(/[\r\f\u2028]/g, "\n")
      .replace(/[\0\u00a0]/g, " "),
  );
  const nonBlank = /\S[^\n]*/g;
  return {
    text,
    lines: spansMatching(text, nonBlank),
    sentences: spansMatching(mask(text, spansMatching(text, sentenceEnd), "\n"), nonBlank),
  };
}

function unwrap(text: string): string {
  const lines = text.split("\n");
  const joined = lines.map((line, index) => {
    const [words, next] = [line.trimEnd(), lines[index + 1]?.trimEnd() ?? ""];
    const isFull = words.length >= 55 && words.length <= 100 && !/\t| {2}|\||^[-*•]|[.:!?]$/.test(words);
    const runsOn = next !== "" && !/^[-*•]|\t| {2}/.test(next) && (continuing.test(next) || unfinished.test(words));
    return line + ((isFull || asksForCount.test(words.slice(-20))) && runsOn ? " " : "\n");
  });
  return joined.join("").slice(0, -1);
}
