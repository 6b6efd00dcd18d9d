import { AppError } from "./errors";
import { limits } from "./limits";

export function checkTextLength(text: string): void {
  if (text.length <= limits.textCharacters) return;
  const [length, limit] = [text.length, limits.textCharacters].map((count) => count.toLocaleString("en"));
  throw new AppError("too_large", `The text has ${length} characters, over the limit of ${limit}. Send it in parts.`);
}
