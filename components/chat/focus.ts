export const composerId = "composer";

export function focusComposer(): void {
  document.getElementById(composerId)?.focus();
}

/** Focus is never taken from someone who is in the middle of something. */
export function mayTakeFocus(): boolean {
  const active = document.activeElement;
  if (active instanceof HTMLTextAreaElement && active.id === composerId) return active.value === "";
  return !active?.closest("input, textarea, select, form, [role=dialog], [role=menu], [data-waiting]");
}
