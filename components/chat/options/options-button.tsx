"use client";

import { SlidersHorizontal } from "lucide-react";
import { useState } from "react";
import { onDemand } from "@/components/shared/on-demand";
import { Button } from "@/components/ui/button";
import { Dialog, DialogContent, DialogDescription, DialogTitle } from "@/components/ui/dialog";
import type { Options } from "./use-options";

const OptionsForm = onDemand({ name: "The options", load: () => import("./options-form") });

export function OptionsButton({ options, onChange }: { options: Options; onChange(options: Options): Promise<void> }) {
  const [open, setOpen] = useState(false);
  return (
    <Dialog open={open} onOpenChange={setOpen}>
      <Button variant="ghost" size="sm" onClick={() => setOpen(true)}>
        <SlidersHorizontal /> Options
      </Button>
      <DialogContent className="max-w-lg">
        <DialogTitle>Conversation options</DialogTitle>
        <DialogDescription>Changes apply from the next step, even while a turn runs.</DialogDescription>
        <OptionsForm options={options} onChange={onChange} />
      </DialogContent>
    </Dialog>
  );
}
