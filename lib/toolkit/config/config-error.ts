import { AppError } from "@/lib/errors";
import { toPointer } from "@/lib/json/pointer";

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
