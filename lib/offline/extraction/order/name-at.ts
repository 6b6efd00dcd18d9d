import { hasEverydayWord } from "../text/is-everyday";
import { leadingName, lowerCaseName, trailingName } from "../text/person-name";
import { EMAIL } from "../text/words";

export type Place = "follows" | "precedes";

/** The name beside a cue, such as "ordered by". Empty if there is none. */
export function nameAt({ 0: cue, index, input }: RegExpExecArray, place: Place): string {
  if (place === "precedes") {
    // "Ada Witt from Leeds here"
    const before = input.slice(Math.max(0, index - 120), index);
    if (cue.includes("@")) return ownerOf(EMAIL.exec(cue)?.[0] ?? "", before);
    return trailingName(cue === " here" ? before.replace(/ (?:from|in|at) [\p{L} ]+$/u, "") : before);
  }
  const rest = input.slice(index + cue.length, index + cue.length + 120).replace(/^[ \t"]+/, "");
  return leadingName(rest) || lowerCaseName(rest);
}

/** In a signature, a firm may stand between a person and their address. */
function ownerOf(address: string, before: string): string {
  const nearest = trailingName(before);
  const above = trailingName(before.slice(0, before.length - nearest.length).replace(/\n$/, ""));
  const mailbox = address.toLowerCase().split("@")[0] ?? "";
  const shared = (name: string) =>
    name
      .toLowerCase()
      .split(" ")
      .filter((word) => word.length > 2 && mailbox.includes(word)).length;
  const mayBePerson = above.includes(" ") && (!hasEverydayWord(above) || hasEverydayWord(nearest));
  return nearest && mayBePerson && shared(above) > shared(nearest) ? above : nearest;
}
