import { useState } from "react";

/** For `onCloseAutoFocus`. Radix returns focus only to its own trigger, and an overlay that is mounted on demand has none. */
export function useReturnFocus(): (event: Event) => void {
  const [opener] = useState(() => document.activeElement);
  return (event) => {
    event.preventDefault();
    if (opener instanceof HTMLElement) opener.focus();
  };
}
