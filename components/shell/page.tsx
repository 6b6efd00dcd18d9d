"use client";

import { Menu } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Sheet, SheetContent, SheetTitle } from "@/components/ui/sheet";
import { Sidebar } from "./sidebar";

type Props = { title: string; actions?: ReactNode; children: ReactNode };

/** A header over a column that fills the rest of the window. The children do their own scrolling. */
export function Page({ title, actions, children }: Props) {
  const [menuOpen, setMenuOpen] = useState(false);
  return (
    <main id="main" className="flex min-w-0 flex-1 flex-col">
      <header className="flex min-h-12 shrink-0 items-center gap-2 border-b px-2 lg:px-4">
        <Button variant="ghost" size="icon" aria-label="Menu" className="lg:hidden" onClick={() => setMenuOpen(true)}>
          <Menu />
        </Button>
        <h1 className="min-w-0 flex-1 truncate font-medium text-[13px]">{title}</h1>
        {actions}
      </header>
      {children}
      <Sheet open={menuOpen} onOpenChange={setMenuOpen}>
        <SheetContent side="left">
          <SheetTitle className="sr-only">Menu</SheetTitle>
          <Sidebar onNavigate={() => setMenuOpen(false)} />
        </SheetContent>
      </Sheet>
    </main>
  );
}

/** A scrolling, centred column, for pages that are read from top to bottom. */
export function PageBody({ children }: { children: ReactNode }) {
  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto">
      <div className="mx-auto flex max-w-4xl flex-col gap-8 px-4 py-6 sm:px-6 sm:py-8">{children}</div>
    </div>
  );
}

export function PageSection({ title, hint, children }: { title: string; hint?: ReactNode; children: ReactNode }) {
  return (
    <section className="flex flex-col gap-3">
      <div>
        <h2 className="font-semibold">{title}</h2>
        {hint && <p className="mt-0.5 text-[13px] text-muted-foreground">{hint}</p>}
      </div>
      {children}
    </section>
  );
}
