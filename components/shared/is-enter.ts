import type { KeyboardEvent } from "react";

// Safari has ended the composition by the time of its Enter, and says so only with this code.
const handledByInputMethod = 229;

/** False for the Enter that picks a word while composing Japanese or Chinese. */
export function isEnter({ key, keyCode, nativeEvent }: KeyboardEvent): boolean {
  return key === "Enter" && !nativeEvent.isComposing && keyCode !== handledByInputMethod;
}
