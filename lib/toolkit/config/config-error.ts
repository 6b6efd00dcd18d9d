import { closest, distance } from "fastest-levenshtein";
import { AppError } from "@/lib/errors";
import { toPointer } from "@/lib/json/pointer";

import { matchesName } from "./toolkit-options";

/** What is wrong at one place in countersign.json, and how to mend it. */
export type Mistake = { path: readonly PropertyKey[]; message: string };

export function configError(file: string, mistakes: Mistake[]): AppError {
  const lines = mistakes.map((mistake) => `${file}: ${describeMistake(mistake)}`);
  const issues = mistakes.map(({ path, message }) => ({ pointer: toPointer(path), message }));
  return new AppError("invalid", lines.join("\n"), issues);
}

export function describeMistake({ path, message }: Mistake): string {
  const steps = path.map((key) =>
    /^[A-Za-z_$][\w$-]*$/.test(String(key)) ? `.${String(key)}` : `[${JSON.stringify(key)}]`,
  );
  const place = steps.join("").replace(/^\./, "") || "the file";
  return `${place} ${message}${/[.?]$/.test(message) ? "" : "."}`;
}

/** A mistake, unless the name or pattern matches one that is known. */
export function checkName(path: Mistake["path"], kind: string, given: string, known: string[]): Mistake[] {
  if (given === "*" || known.some((name) => matchesName(given, name))) return [];
  return [{ path, message: `names "${given}", but there is no such ${kind}. ${suggest(given, known)}` }];
}

/** The known name that `given` is probably a slip for. */
export function nearestName(given: string, known: string[]): string | undefined {
  const folded = known.map((name) => name.toLowerCase());
  const nearest = closest(given.toLowerCase(), folded);
  const isNear = nearest !== undefined && distance(given.toLowerCase(), nearest) <= Math.ceil(nearest.length / 4);
  return isNear ? known[folded.indexOf(nearest)] : undefined;
}

export function suggest(given: string, known: string[]): string {
  const part = given.toLowerCase();
  const nearest =
    nearestName(given, known) ?? known.find((name) => part.length > 3 && name.toLowerCase().includes(part));
  if (nearest) return `Did you mean "${nearest}"?`;
  if (known.length === 0) return "There are none.";
  return `Use one of: ${known.slice(0, 25).join(", ")}${known.length > 25 ? " and more" : ""}.`;
}
