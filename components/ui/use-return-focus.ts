import { type FocusEvent, useRef } from "react";

/** Radix returns focus only to its own trigger, and an overlay that is opened from elsewhere has none. */
export function useReturnFocus() {
  const opener = useRef<EventTarget>(null);
  return {
    // Not `onOpenAutoFocus`, which is skipped when a field inside has taken the focus by itself.
    onFocus({ currentTarget, relatedTarget }: FocusEvent) {
      if (!currentTarget.contains(relatedTarget)) opener.current ??= relatedTarget;
    },
    onCloseAutoFocus(event: Event) {
      event.preventDefault();
      if (opener.current instanceof HTMLElement) opener.current.focus();
      opener.current = null;
    },
  };
}
