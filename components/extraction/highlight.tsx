"use client";

import { createContext, type ReactNode, use, useMemo, useState } from "react";

/** The value that is lit in both panes, and the pane that the person is pointing at. */
type Lit = { pointer: string; from: "source" | "result" };

type Highlight = { lit: Lit | null; light(lit: Lit | null): void };

const HighlightContext = createContext<Highlight>({ lit: null, light() {} });

export function HighlightProvider({ children }: { children: ReactNode }) {
  const [lit, light] = useState<Lit | null>(null);
  return <HighlightContext value={useMemo(() => ({ lit, light }), [lit])}>{children}</HighlightContext>;
}

export function useHighlight(): Highlight {
  return use(HighlightContext);
}

/** Scrolls only the element's own pane. `scrollIntoView` would also move the page from under the pointer. */
export function reveal(element: HTMLElement | null): void {
  const pane = element?.closest("[data-pane]");
  if (!element || !pane) return;
  const [inner, outer] = [element.getBoundingClientRect(), pane.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) pane.scrollTop += inner.top - outer.top - outer.height / 3;
}
