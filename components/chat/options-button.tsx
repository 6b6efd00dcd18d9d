"use client";

import { SlidersHorizontal } from "lucide-react";
import { lazy, Suspense, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Options } from "./use-options";

const OptionsDialog = lazy(() => import("./options-dialog"));

export function OptionsButton({ options, onChange }: { options: Options; onChange(options: Options): Promise<void> }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="ghost" size="sm" onClick={() => setOpen(true)}>
        <SlidersHorizontal /> Options
      </Button>
      <Suspense>
        {open && <OptionsDialog options={options} onChange={onChange} onClose={() => setOpen(false)} />}
      </Suspense>
    </>
  );
}
