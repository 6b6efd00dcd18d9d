export const composerId = "composer";

export function focusComposer(): void {
  document.getElementById(composerId)?.focus();
}

/** On a touch screen, the focus would bring up a keyboard that nobody asked for. */
export function focusComposerUnlessTouch(): void {
  if (matchMedia("(pointer: fine)").matches) focusComposer();
}

/** Focus is never taken from someone who is in the middle of something. */
export function mayTakeFocus(): boolean {
  const active = document.activeElement;
  if (active instanceof HTMLTextAreaElement && active.id === composerId) return active.value === "";
  return !active?.closest("input, textarea, select, form, [role=dialog], [role=menu], [data-waiting]");
}
